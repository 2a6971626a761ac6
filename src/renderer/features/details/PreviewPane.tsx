import { Maximize2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Facts, Row } from '../../../shared/contract.ts';
import { previewTypeOf } from '../../../shared/previews.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { closePanel } from '../../pane/actions.ts';
import { COLUMNS } from '../../pane/columns.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { addressOf, release } from '../../pane/list/thumbnails.ts';
import { formatSize, formatTime } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { FactList, mediaFacts } from './FactList.tsx';
import { useFacts } from './use-facts.ts';

const SETTLE_MS = 60;

const releaseOnRemoval = (player: HTMLMediaElement | null): (() => void) | undefined =>
  player ? () => release(player) : undefined;

/** Text is shown as text and pictures as images, so nothing in a file can run. */
function Content({ row, facts }: { row: Row; facts?: Facts }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  const type = row.isFolder || hasFailed ? undefined : previewTypeOf(row.name)?.split('/')[0];
  const source = { src: addressOf(row), onError: () => setFailed(true) };
  const player = {
    ...source,
    ref: releaseOnRemoval,
    controls: true,
    controlsList: 'nodownload nofullscreen noremoteplayback',
    preload: 'metadata',
    'aria-label': printable(row.name),
  };
  if (!facts) return <div className="stage" />;
  if (facts.text?.start)
    return (
      <>
        <textarea readOnly aria-label="Text of the file" value={facts.text.start} />
        {!facts.text.isWhole && <p>Only the beginning is shown.</p>}
      </>
    );
  return (
    <div className="stage">
      {type === 'image' ? (
        <img {...source} alt={printable(row.name)} draggable={false} />
      ) : type === 'video' ? (
        <video {...player} disablePictureInPicture />
      ) : (
        <KindIcon row={row} size={88} />
      )}
      {type === 'audio' && <audio {...player} />}
      {!type && !row.isFolder && (
        <p>{hasFailed ? 'This file is damaged, too large or in a format that cannot be shown.' : 'No preview'}</p>
      )}
    </div>
  );
}

function Preview({ row }: { row: Row }): ReactNode {
  const { facts, failure } = useFacts(row.path, SETTLE_MS);
  return (
    <>
      {failure ? <p className="stage">{printable(failure)}</p> : <Content row={row} facts={facts} />}
      <FactList
        facts={[
          ['Kind', COLUMNS.type.text(row)],
          ['Size', formatSize(row.size)],
          ['Modified', formatTime(row.mtime)],
          ...mediaFacts(facts),
        ]}
      />
    </>
  );
}

export function PreviewPane(): ReactNode {
  const pane = usePane();
  const row = useViewState((state) => state.rows.get(state.cursor));
  const isWide = useApp((state) => state.preferences.widePreview);
  const toggleWidth = (): void => {
    setPreferences({ widePreview: !isWide });
    pane.focusList();
  };
  return (
    <aside
      className="panel preview-pane"
      data-wide={isWide || undefined}
      aria-label="Preview"
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>{row ? printable(row.name) : 'Preview'}</h2>
        <IconButton icon={Maximize2} label="Larger preview" pressed={isWide} onClick={toggleWidth} />
        <IconButton icon={X} label="Close preview" onClick={() => closePanel(pane)} />
      </div>
      {row ? <Preview key={addressOf(row)} row={row} /> : <p className="stage">Nothing to preview</p>}
    </aside>
  );
}
