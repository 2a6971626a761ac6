import { Maximize2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { ItemDetails, Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewMimeTypeOf } from '../../../shared/previews.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { closePanel } from '../../pane/input/actions.ts';
import { COLUMNS } from '../../pane/list/columns.ts';
import { PdfPages } from '../../pane/media/PdfPages.tsx';
import { Picture, PreviewUnavailable } from '../../pane/media/Picture.tsx';
import { PicturePair } from '../../pane/media/PicturePair.tsx';
import { Player } from '../../pane/media/Player.tsx';
import { fileUrlOf } from '../../pane/media/pictures.ts';
import { usePicturePair } from '../../pane/media/use-picture-pair.ts';
import { formatSize, formatTime } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { FactList, mediaFacts } from './FactList.tsx';
import { useFacts } from './use-facts.ts';

const READ_DELAY_MS = 60;

/** Shows a file's content. HTML is shown as plain text and SVG as an image, so scripts in a file never run. */
function Content({ row, facts }: { row: Row; facts?: ItemDetails }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  // `audio`, `video` or `image`, if Chromium can show the file by itself.
  const mediaType = row.isFolder ? undefined : previewMimeTypeOf(row.name)?.split('/')[0];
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
        <textarea readOnly aria-label={t('preview.text')} value={facts.text.start} />
        {!facts.text.isWhole && <p>{t('preview.onlyStart')}</p>}
      </>
    );
  if (hasFailed || source === 'picture' || source === 'raw')
    return <div className="stage">{hasFailed ? <PreviewUnavailable row={row} /> : <Picture row={row} />}</div>;
  return (
    <div className="stage">
      {source === 'cover' && <Picture row={row} />}
      {!source && <KindIcon row={row} size={88} />}
      {mediaType && <Player name={row.name} src={fileUrlOf(row)} onError={() => setFailed(true)} />}
      {!mediaType && !row.isFolder && <p>{source ? t('preview.cannotPlay') : t('preview.none')}</p>}
    </div>
  );
}

function Preview({ row }: { row: Row }): ReactNode {
  const { facts, errorText } = useFacts(row.path, READ_DELAY_MS);
  return (
    <>
      {errorText ? <p className="stage">{printable(errorText)}</p> : <Content row={row} facts={facts} />}
      <FactList
        facts={[
          [t('sortKey.type'), COLUMNS.type.text(row)],
          [t('sortKey.size'), formatSize(row.size)],
          [t('sortKey.mtime'), formatTime(row.mtime)],
          ...mediaFacts(facts),
        ]}
      />
    </>
  );
}

export function PreviewPane(): ReactNode {
  const pane = usePane();
  const row = useViewState((state) => state.rows.get(state.cursor));
  const pair = usePicturePair();
  const isWide = useApp((state) => state.preferences.widePreview);
  const singleTitle = row ? printable(row.name) : t('preview.title');
  const toggleWidth = (): void => {
    setPreferences({ widePreview: !isWide });
    pane.focusList();
  };
  return (
    <aside
      className="panel preview-pane"
      data-wide={isWide || undefined}
      aria-label={t('preview.title')}
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>{pair ? t('preview.sideBySide') : singleTitle}</h2>
        <IconButton icon={Maximize2} label={t('preview.larger')} pressed={isWide} onClick={toggleWidth} />
        <IconButton icon={X} label={t('preview.close')} onClick={() => closePanel(pane)} />
      </div>
      {pair && <PicturePair rows={pair} />}
      {!pair && row && <Preview key={fileUrlOf(row)} row={row} />}
      {!pair && !row && <p className="stage">{t('preview.nothing')}</p>}
    </aside>
  );
}
