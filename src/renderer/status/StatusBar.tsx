import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import type { Snapshot } from '../../shared/contract.ts';
import { countOf } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { runCommand } from '../commands/run.ts';
import { OperationProgress } from '../files/OperationProgress.tsx';
import { counted } from '../format.ts';
import { type State, useStore } from '../state/store.ts';
import { StatusButton } from './StatusButton.tsx';

const SEARCH_STATES = {
  running: ' so far',
  done: '',
  stopped: ' before the search was stopped',
  full: ', the most that a search shows',
};

const searchNote = ({ state, unreadable }: NonNullable<Snapshot['search']>): string =>
  SEARCH_STATES[state] + (unreadable > 0 ? ` (${counted(unreadable, 'folder')} could not be read)` : '');

function summary({ snapshot, selection, confirmation }: State): string {
  if (!snapshot) return '';
  const { total, unfilteredTotal } = snapshot;
  const shown = total === unfilteredTotal ? '' : `${total.toLocaleString()} of `;
  const selected = selection.length > 0 ? `, ${countOf(selection).toLocaleString()} selected` : '';
  const count = snapshot.search
    ? `${counted(total, 'result')}${searchNote(snapshot.search)}`
    : shown + counted(unfilteredTotal, 'item');
  return `${count}${selected}${confirmation ? ` · ${printable(confirmation)}` : ''}`;
}

export function StatusBar(): ReactNode {
  const text = useStore(summary);
  const snapshot = useStore((state) => state.snapshot);
  const isOperating = useStore((state) => state.isOperating);
  const showsHint = useStore(
    (state) => !state.preferences.hasReordered && !state.snapshot?.search && (state.snapshot?.total ?? 0) > 1,
  );
  return (
    <footer className="status-bar">
      <span role="status">{text}</span>
      {snapshot?.undoes && (
        <StatusButton title={`Undo the ${snapshot.undoes}`} label="Undo" run={() => runCommand('undo')} />
      )}
      {snapshot?.redoes && (
        <StatusButton title={`Redo the ${snapshot.redoes}`} label="Redo" run={() => runCommand('redo')} />
      )}
      {snapshot?.progress && (
        <label className="progress">
          {snapshot.progress.of === 'stats' ? 'Reading sizes and dates' : 'Reading pictures and tags'}{' '}
          <progress value={snapshot.progress.done} max={snapshot.progress.total} />
        </label>
      )}
      {snapshot?.search?.state === 'running' && (
        <span className="progress">
          <progress aria-label="Searching" />
          {counted(snapshot.search.seen, 'item')} searched
          <StatusButton label="Stop" run={() => call('stopSearch', undefined)} />
        </span>
      )}
      {isOperating && <OperationProgress />}
      {showsHint && <span className="hint">Drag a row to put it where you want it</span>}
    </footer>
  );
}
