import { GripVertical, LayoutGrid, List, PanelRight, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { KEY_LABELS } from '../../engine/key-labels.ts';
import { folderPlace, isManual } from '../../engine/spec.ts';
import type { CommandId } from '../../shared/commands.ts';
import { Checkbox } from '../Checkbox.tsx';
import { runCommand } from '../commands/run.ts';
import { IconButton } from '../IconButton.tsx';
import { focusList, get, useStore } from '../state/store.ts';
import { changeSpec, keysOf } from '../state/view.ts';
import { LanguagePicker } from './LanguagePicker.tsx';

const onList = (id: CommandId) => (): void => {
  runCommand(id);
  focusList();
};

export function SortBar(): ReactNode {
  const spec = useStore((state) => state.spec);
  const panel = useStore((state) => state.panel);
  const layout = useStore((state) => state.layout);
  const isSearch = useStore((state) => Boolean(state.snapshot?.search));
  const order = keysOf(isSearch && isManual(spec) ? {} : spec).map(
    ({ key, direction }) => `${KEY_LABELS[key]}${direction === 'desc' ? ' ↓' : ''}`,
  );
  const toggleManual = (): void => {
    const { keys, folders, folderKeys, groupBy } = get().lastSort;
    if (isManual(spec)) changeSpec({ keys, folders: folders ?? spec.folders, folderKeys, groupBy });
    else runCommand('manualOrder');
    focusList();
  };
  return (
    <div className="bar sort-bar">
      <button
        type="button"
        className="chip"
        aria-expanded={panel === 'sort'}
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
      <div className="line">
        <IconButton icon={List} label="List" pressed={layout === 'list'} onClick={onList('showList')} />
        <IconButton
          icon={LayoutGrid}
          label="Thumbnails"
          pressed={layout === 'thumbnails'}
          onClick={onList('showThumbnails')}
        />
        <IconButton icon={PanelRight} label="Preview" pressed={panel === 'preview'} onClick={onList('preview')} />
      </div>
    </div>
  );
}
