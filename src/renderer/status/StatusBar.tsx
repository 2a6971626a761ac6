import type { ReactNode } from 'react';
import { countOf } from '../../shared/ranges.ts';
import { runCommand } from '../commands/run.ts';
import { OperationProgress } from '../files/OperationProgress.tsx';
import { focusList, type State, useStore } from '../state/store.ts';

function summary({ snapshot, selection, confirmation }: State): string {
  if (!snapshot) return '';
  const { total, unfilteredTotal } = snapshot;
  const shown = total === unfilteredTotal ? '' : `${total.toLocaleString()} of `;
  const selected = selection.length > 0 ? `, ${countOf(selection).toLocaleString()} selected` : '';
  return `${shown}${unfilteredTotal.toLocaleString()} ${unfilteredTotal === 1 ? 'item' : 'items'}${selected}${confirmation ? ` · ${confirmation}` : ''}`;
}

export function StatusBar(): ReactNode {
  const text = useStore(summary);
  const snapshot = useStore((state) => state.snapshot);
  const isOperating = useStore((state) => state.isOperating);
  const showsHint = useStore((state) => !state.preferences.hasReordered && (state.snapshot?.total ?? 0) > 1);
  const step = (id: 'undo' | 'redo', label: string): ReactNode => (
    <button
      type="button"
      className="link"
      onClick={() => {
        runCommand(id);
        focusList();
      }}
    >
      {label}
    </button>
  );
  return (
    <footer className="status-bar">
      <span role="status">{text}</span>
      {snapshot?.canUndo && step('undo', 'Undo')}
      {snapshot?.canRedo && step('redo', 'Redo')}
      {snapshot?.progress && (
        <label className="progress">
          Reading sizes and dates <progress value={snapshot.progress.done} max={snapshot.progress.total} />
        </label>
      )}
      {isOperating && <OperationProgress />}
      {showsHint && <span className="hint">Drag a row to put it where you want it</span>}
    </footer>
  );
}
