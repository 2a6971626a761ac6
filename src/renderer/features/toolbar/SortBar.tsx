import { GripVertical, LayoutGrid, List, ListTree, PanelRight, SlidersHorizontal, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderPosition, isManual, type NamedKey } from '../../../engine/spec.ts';
import { currentLanguage, t } from '../../../messages/translate.ts';
import type { CommandId } from '../../../shared/commands.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { columnHeaderOf } from '../../pane/list/columns.ts';
import { changeSpec, keysOf } from '../../pane/view/sorting.ts';
import type { View } from '../../pane/view/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { LanguagePicker } from './LanguagePicker.tsx';

/** For example "Size ↓, Name". The arrow marks a key that sorts in descending order. */
function describeKeys(keys: NamedKey[], view: View): string {
  const labels = keys.map(({ key, direction }) => {
    const label = columnHeaderOf(key, view);
    return direction === 'desc' ? t('sortBar.descending', { key: label }) : label;
  });
  return new Intl.ListFormat(currentLanguage(), { type: 'unit', style: 'short' }).format(labels);
}

/** A placeholder that no real text contains. It marks where the names of the sort keys go in the translated label. */
const KEYS_MARK = '\0';

/** Shows "Sorted by: Name" with the keys in bold, wherever the language puts them. */
function SortedBy({ keys }: { keys: string }): ReactNode {
  const [before, after] = t('sortBar.sortedBy', { keys: KEYS_MARK }).split(KEYS_MARK);
  return (
    <span>
      {before}
      <b>{keys}</b>
      {after}
    </span>
  );
}

export function SortBar(): ReactNode {
  const pane = usePane();
  const view = useView();
  const spec = useViewState((state) => state.spec);
  const panel = useApp((state) => state.panel);
  const layout = useViewState((state) => state.layout);
  const isSearch = useViewState((state) => Boolean(state.snapshot?.search));
  const hidesSavedOrder = useViewState((state) => state.snapshot?.hidesSavedOrder);
  const runAndFocusList = (id: CommandId) => (): void => {
    pane.runCommand(id);
    pane.focusList();
  };
  const lastSort = useViewState((state) => state.lastSort);
  const inManualOrder = isManual(spec) && !isSearch;
  // Search results have no manual order, so they are sorted by name instead.
  const shownKeys = keysOf(isSearch && isManual(spec) ? {} : spec);
  const returnToLastSort = (): void => {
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
        title={t('command.sortOptions')}
        onClick={() => pane.runCommand('sortOptions')}
      >
        <SlidersHorizontal size={14} />
        <SortedBy keys={describeKeys(shownKeys, view)} />
      </button>
      {inManualOrder && !hidesSavedOrder && (
        <button type="button" className="chip" title={t('sortBar.backHint')} onClick={returnToLastSort}>
          <Undo2 size={14} />
          {t('sortBar.backTo', { key: describeKeys(keysOf(lastSort).slice(0, 1), view) })}
        </button>
      )}
      {!inManualOrder && !isSearch && (
        <button type="button" className="chip" title={t('sortBar.manualHint')} onClick={runAndFocusList('manualOrder')}>
          <GripVertical size={14} />
          {t('sortKey.manual')}
        </button>
      )}
      {hidesSavedOrder && (
        <button
          type="button"
          className="link saved-order"
          title={t('sortBar.savedOrderHint')}
          onClick={runAndFocusList('manualOrder')}
        >
          <bdi>{t('sortBar.showSavedOrder')}</bdi>
        </button>
      )}
      <Checkbox
        label={t('sortBar.foldersFirst')}
        checked={folderPosition(spec) === 'first'}
        onChange={(isFirst) => changeSpec(view, { folders: isFirst ? 'first' : 'mixed' })}
      />
      <LanguagePicker />
      <div className="line">
        <IconButton
          icon={List}
          label={t('sortBar.list')}
          pressed={layout === 'list'}
          onClick={runAndFocusList('showList')}
        />
        <IconButton
          icon={LayoutGrid}
          label={t('sortBar.thumbnails')}
          pressed={layout === 'thumbnails'}
          onClick={runAndFocusList('showThumbnails')}
        />
        <IconButton
          icon={ListTree}
          label={t('sortBar.outline')}
          pressed={layout === 'outline'}
          onClick={runAndFocusList('showOutline')}
        />
        <IconButton
          icon={PanelRight}
          label={t('preview.title')}
          pressed={panel === 'preview'}
          onClick={runAndFocusList('preview')}
        />
      </div>
    </div>
  );
}
