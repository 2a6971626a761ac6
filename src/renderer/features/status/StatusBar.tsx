import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { isTrash, setPreferences, useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { TILE_SIZES } from '../../pane/list/geometry.ts';
import { StatusButton } from '../../pane/StatusButton.tsx';
import type { ViewState } from '../../pane/view/view-state.ts';
import { joinLabels } from '../../ui/format.ts';
import { FreeSpace } from './FreeSpace.tsx';

function rowCountText({ total, unfilteredTotal, search, folder }: Snapshot): string {
  if (search && !isTrash(folder.path)) return t(`status.results.${search.state}`, { count: total });
  if (total === unfilteredTotal) return t('count.items', { count: total });
  return t('status.filteredItems', { shown: total, count: unfilteredTotal });
}

/** For example "214 items, 2 selected", followed by any reason why rows are missing. */
function summaryOf({ snapshot, selection }: ViewState): string | undefined {
  if (!snapshot) return undefined;
  const rows = rowCountText(snapshot);
  const unreadableCount = isTrash(snapshot.folder.path) ? 0 : (snapshot.search?.unreadableCount ?? 0);
  return joinLabels([
    selection.length > 0 ? t('status.withSelection', { rows, count: countRows(selection) }) : rows,
    unreadableCount > 0 && t('status.unreadableFolders', { count: unreadableCount }),
    snapshot.outline?.isAtLimit && t('status.outlineFull'),
  ]);
}

/** `children` are shown at the right end of the bar. */
export function StatusBar({ children }: { children: ReactNode }): ReactNode {
  const pane = usePane();
  const summary = useViewState(summaryOf);
  const wereKeysIgnored = useApp((state) => state.keysIgnoredAt !== undefined);
  const confirmation = useViewState((state) => state.snapshot && state.confirmation);
  const snapshot = useViewState((state) => state.snapshot);
  const showsThumbnails = useViewState((state) => state.layout === 'thumbnails');
  const tileSize = useApp((state) => state.preferences.tileSize);
  const isClosing = useApp((state) => state.isClosing);
  const hasReordered = useApp((state) => state.preferences.hasReordered);
  const showsDragHint = !hasReordered && snapshot !== undefined && !snapshot.search && snapshot.total > 1;
  const status = joinLabels([
    summary,
    wereKeysIgnored && t('status.keysIgnored'),
    confirmation,
    isClosing && t('status.closing'),
  ]);
  return (
    <footer className="status-bar">
      <span role="status" title={printable(status)}>
        {printable(status)}
      </span>
      {snapshot?.undoLabel && (
        <StatusButton
          label={t('status.undo', { action: printable(translate(snapshot.undoLabel)) })}
          run={() => pane.runCommand('undo')}
        />
      )}
      {snapshot?.redoLabel && (
        <StatusButton
          label={t('status.redo', { action: printable(translate(snapshot.redoLabel)) })}
          run={() => pane.runCommand('redo')}
        />
      )}
      {snapshot?.progress && (
        <label className="progress">
          {t(`status.reading.${snapshot.progress.of}`)}
          <progress value={snapshot.progress.done} max={snapshot.progress.total} />
        </label>
      )}
      {snapshot?.search?.state === 'running' && (
        <span className="progress">
          <progress aria-label={t('status.searching')} />
          {t('status.searchedItems', { count: snapshot.search.searchedCount })}
          <StatusButton label={t('status.stopSearch')} run={() => call('stopSearch', { view: pane.view.id })} />
        </span>
      )}
      <span className="status-extras">
        {showsDragHint && <span>{t('status.dragHint')}</span>}
        <FreeSpace />
      </span>
      {showsThumbnails && (
        <input
          type="range"
          className="tile-size"
          aria-label={t('status.thumbnailSize')}
          title={t('status.thumbnailSize')}
          max={TILE_SIZES.length - 1}
          value={TILE_SIZES.indexOf(tileSize)}
          onChange={({ target }) => setPreferences({ tileSize: TILE_SIZES[Number(target.value)] })}
          onPointerUp={() => pane.focusList()}
        />
      )}
      {children}
    </footer>
  );
}
