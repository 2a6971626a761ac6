import { GripVertical, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { KEY_LABELS } from '../../engine/key-labels.ts';
import { folderPlace, isManual } from '../../engine/spec.ts';
import { Checkbox } from '../Checkbox.tsx';
import { runCommand } from '../commands/run.ts';
import { focusList, useStore } from '../state/store.ts';
import { changeSpec, keysOf } from '../state/view.ts';
import { LanguagePicker } from './LanguagePicker.tsx';

export function SortBar(): ReactNode {
  const spec = useStore((state) => state.spec);
  const isPanelOpen = useStore((state) => state.isPanelOpen);
  const order = keysOf(spec).map(({ key, direction }) => `${KEY_LABELS[key]}${direction === 'desc' ? ' ↓' : ''}`);
  const toggleManual = (): void => {
    if (isManual(spec)) changeSpec({ keys: undefined });
    else runCommand('manualOrder');
    focusList();
  };
  return (
    <div className="bar sort-bar">
      <button
        type="button"
        className="chip"
        aria-expanded={isPanelOpen}
        title="Sort options"
        onClick={() => runCommand('sortOptions')}
      >
        <SlidersHorizontal size={14} />
        <span>
          Sorted by: <b>{order.join(', ')}</b>
        </span>
      </button>
      <button
        type="button"
        className="chip"
        aria-pressed={isManual(spec)}
        title="The order you drag, saved in pages.yaml"
        onClick={toggleManual}
      >
        <GripVertical size={14} />
        Manual
      </button>
      <Checkbox
        label="Folders first"
        checked={folderPlace(spec) === 'first'}
        onChange={(isFirst) => changeSpec({ folders: isFirst ? 'first' : 'mixed' })}
      />
      <LanguagePicker />
    </div>
  );
}
