import { GripVertical, LayoutGrid, List, ListTree, PanelRight, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { KEY_LABELS } from '../../../engine/key-labels.ts';
import { folderPlace, isManual } from '../../../engine/spec.ts';
import type { CommandId } from '../../../shared/commands.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { changeSpec, keysOf } from '../../pane/sorting.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { LanguagePicker } from './LanguagePicker.tsx';

export function SortBar(): ReactNode {
  const [pane, view] = [usePane(), useView()];
  const spec = useViewState((state) => state.spec);
  const panel = useApp((state) => state.panel);
  const layout = useViewState((state) => state.layout);
  const isSearch = useViewState((state) => Boolean(state.snapshot?.search));
  const hidesSavedOrder = useViewState((state) => state.snapshot?.hidesSavedOrder);
  const onList = (id: CommandId) => (): void => {
    pane.command(id);
    pane.focusList();
  };
  const order = keysOf(isSearch && isManual(spec) ? {} : spec).map(
    ({ key, direction }) => `${KEY_LABELS[key]}${direction === 'desc' ? ' ↓' : ''}`,
  );
  const toggleManual = (): void => {
    const { keys, folders, folderKeys, groupBy } = view.state.lastSort;
    if (isManual(spec)) changeSpec(view, { keys, folders: folders ?? spec.folders, folderKeys, groupBy });
    else pane.command('manualOrder');
    pane.focusList();
  };
  return (
    <div className="bar sort-bar">
      <button
        type="button"
        className="chip"
        aria-expanded={panel === 'sort'}
        title="Sort options"
        onClick={() => pane.command('sortOptions')}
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
      {hidesSavedOrder && (
        <button type="button" className="link saved-order" title="Show it" onClick={onList('manualOrder')}>
          This folder has a saved order
        </button>
      )}
      <Checkbox
        label="Folders first"
        checked={folderPlace(spec) === 'first'}
        onChange={(isFirst) => changeSpec(view, { folders: isFirst ? 'first' : 'mixed' })}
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
        <IconButton icon={ListTree} label="Outline" pressed={layout === 'outline'} onClick={onList('showOutline')} />
        <IconButton icon={PanelRight} label="Preview" pressed={panel === 'preview'} onClick={onList('preview')} />
      </div>
    </div>
  );
}
