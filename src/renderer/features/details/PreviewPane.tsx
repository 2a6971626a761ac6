import { Maximize2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Facts, Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewTypeOf } from '../../../shared/previews.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { closePanel } from '../../pane/input/actions.ts';
import { COLUMNS } from '../../pane/list/columns.ts';
import { Pair } from '../../pane/media/Pair.tsx';
import { PdfPages } from '../../pane/media/PdfPages.tsx';
import { Picture, Unshown } from '../../pane/media/Picture.tsx';
import { Player } from '../../pane/media/Player.tsx';
import { addressOf } from '../../pane/media/pictures.ts';
import { usePair } from '../../pane/media/use-pair.ts';
import { formatSize, formatTime } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { FactList, mediaFacts } from './FactList.tsx';
import { useFacts } from './use-facts.ts';

const SETTLE_MS = 60;

/** Text is shown as text and pictures as images, so nothing in a file can run. */
function Content({ row, facts }: { row: Row; facts?: Facts }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  const type = row.isFolder ? undefined : previewTypeOf(row.name)?.split('/')[0];
  if (!facts) return <div className="stage" />;
  const source = row.isFolder ? undefined : pictureSourceOf(row.name);
  if (source === 'pdf')
    return (
      <div className="stage">
        <PdfPages row={row} />
      </div>
    );
  if (facts.text?.start)
    return (
      <>
        <textarea readOnly aria-label="Text of the file" value={facts.text.start} />
        {!facts.text.isWhole && <p>Only the beginning is shown.</p>}
      </>
    );
  if (hasFailed || source === 'picture' || source === 'raw')
    return <div className="stage">{hasFailed ? <Unshown row={row} /> : <Picture row={row} />}</div>;
  return (
    <div className="stage">
      {source === 'cover' ? <Picture row={row} /> : !source && <KindIcon row={row} size={88} />}
      {type ? (
        <Player name={row.name} src={addressOf(row)} onError={() => setFailed(true)} />
      ) : (
        !row.isFolder && <p>{source ? 'It cannot be played here' : 'No preview'}</p>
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
  const pair = usePair();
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
        <h2>{pair ? 'Side by side' : row ? printable(row.name) : 'Preview'}</h2>
        <IconButton icon={Maximize2} label="Larger preview" pressed={isWide} onClick={toggleWidth} />
        <IconButton icon={X} label="Close preview" onClick={() => closePanel(pane)} />
      </div>
      {pair ? (
        <Pair rows={pair} />
      ) : row ? (
        <Preview key={addressOf(row)} row={row} />
      ) : (
        <p className="stage">Nothing to preview</p>
      )}
    </aside>
  );
}
