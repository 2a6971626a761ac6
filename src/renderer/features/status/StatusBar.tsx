import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { IGNORED_KEYS_NOTICE, isTrash, setPreferences, useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { TILE_SIZES } from '../../pane/list/geometry.ts';
import { StatusButton } from '../../pane/StatusButton.tsx';
import type { ViewState } from '../../pane/view/view-state.ts';
import { FreeSpace } from './FreeSpace.tsx';

const SEARCH_STATES = {
  running: ' so far',
  done: '',
  stopped: ' before the search was stopped',
  full: ', the most that a search shows',
};

const READING = { stats: 'Reading sizes and dates', media: 'Reading pictures and tags', folders: 'Reading folders' };

const searchNote = ({ state, unreadable }: NonNullable<Snapshot['search']>): string =>
  SEARCH_STATES[state] + (unreadable > 0 ? ` (${counted(unreadable, 'folder')} could not be read)` : '');

function summary({ snapshot, selection }: ViewState): string {
  if (!snapshot) return '';
  const { total, unfilteredTotal } = snapshot;
  const shown = total === unfilteredTotal ? '' : `${total.toLocaleString()} of `;
  const selected = selection.length > 0 ? `, ${countOf(selection).toLocaleString()} selected` : '';
  const count =
    snapshot.search && !isTrash(snapshot.folder.path)
      ? `${counted(total, 'result')}${searchNote(snapshot.search)}`
      : shown + counted(unfilteredTotal, 'item');
  const full = snapshot.outline?.isFull ? ' (the tree is too large to be open whole)' : '';
  return `${count}${full}${selected}`;
}

/** `children` go at its far end. */
export function StatusBar({ children }: { children: ReactNode }): ReactNode {
  const pane = usePane();
  const counts = useViewState(summary);
  const notice = useApp((state) => state.keysIgnoredAt !== undefined && IGNORED_KEYS_NOTICE);
  const confirmation = useViewState((state) => state.snapshot && state.confirmation);
  const snapshot = useViewState((state) => state.snapshot);
  const showsTiles = useViewState((state) => state.layout === 'thumbnails');
  const tileSize = useApp((state) => state.preferences.tileSize);
  const isClosing = useApp((state) => state.isClosing);
  const showsHint =
    useApp((state) => !state.preferences.hasReordered) && !snapshot?.search && (snapshot?.total ?? 0) > 1;
  return (
    <footer className="status-bar">
      <span role="status">
        {printable([counts, notice, confirmation].filter(Boolean).join(' · '))}
        {isClosing && ' · OrderDir will close when this is done'}
      </span>
      {snapshot?.undoes && (
        <StatusButton label={`Undo ${printable(translate(snapshot.undoes))}`} run={() => pane.command('undo')} />
      )}
      {snapshot?.redoes && (
        <StatusButton label={`Redo ${printable(translate(snapshot.redoes))}`} run={() => pane.command('redo')} />
      )}
      {snapshot?.progress && (
        <label className="progress">
          {READING[snapshot.progress.of]} <progress value={snapshot.progress.done} max={snapshot.progress.total} />
        </label>
      )}
      {snapshot?.search?.state === 'running' && (
        <span className="progress">
          <progress aria-label="Searching" />
          {counted(snapshot.search.seen, 'item')} searched
          <StatusButton label="Stop" run={() => call('stopSearch', { view: pane.view.id })} />
        </span>
      )}
      <span className="asides">
        {showsHint && <span>Drag a row to put it where you want it</span>}
        <FreeSpace />
      </span>
      {showsTiles && (
        <input
          type="range"
          className="tile-size"
          aria-label="Thumbnail size"
          title="Thumbnail size"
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
