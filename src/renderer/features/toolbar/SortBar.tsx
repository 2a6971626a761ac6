import { GripVertical, LayoutGrid, List, ListTree, PanelRight, SlidersHorizontal, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderPlace, isManual, type JsonSpec } from '../../../engine/spec.ts';
import type { CommandId } from '../../../shared/commands.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { labelOf } from '../../pane/list/columns.ts';
import { changeSpec, keysOf } from '../../pane/view/sorting.ts';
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
  const lastSort = useViewState((state) => state.lastSort);
  const inManual = isManual(spec) && !isSearch;
  const describe = (sort: JsonSpec): string =>
    keysOf(sort)
      .map(({ key, direction }) => `${labelOf(key, view)}${direction === 'desc' ? ' ↓' : ''}`)
      .join(', ');
  const leaveManual = (): void => {
    const { keys, folders, folderKeys, groupBy } = lastSort;
    changeSpec(view, { keys, folders: folders ?? spec.folders, folderKeys, groupBy });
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
          Sorted by: <b>{describe(isSearch && isManual(spec) ? {} : spec)}</b>
        </span>
      </button>
      {inManual && !hidesSavedOrder && (
        <button type="button" className="chip" title="The manual order stays saved" onClick={leaveManual}>
          <Undo2 size={14} />
          Back to {describe({ keys: lastSort.keys?.slice(0, 1) })}
        </button>
      )}
      {!inManual && !isSearch && (
        <button
          type="button"
          className="chip"
          title="The order you drag, saved in pages.yaml"
          onClick={onList('manualOrder')}
        >
          <GripVertical size={14} />
          Manual
        </button>
      )}
      {hidesSavedOrder && (
        <button
          type="button"
          className="link saved-order"
          title="This folder has a saved order, and is not shown in it"
          onClick={onList('manualOrder')}
        >
          <bdi>Show saved order</bdi>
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
