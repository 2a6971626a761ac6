import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderPosition, GROUPINGS, isManual } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { closePanel } from '../../pane/input/actions.ts';
import { COLUMNS, type ColumnId, columnLabel } from '../../pane/list/columns.ts';
import { changeSpec, keysOf } from '../../pane/view/sorting.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Collapsible, LinkButton, optionsOf, SelectField } from './fields.tsx';
import { KeysEditor } from './KeysEditor.tsx';
import { NameOptionsEditor } from './NameOptionsEditor.tsx';
import { PresetButtons, PresetManager } from './Presets.tsx';
import { RulesEditor } from './RulesEditor.tsx';

const COLUMN_IDS = Object.keys(COLUMNS) as ColumnId[];

/** The choices for the `defaultOrder` field of pages.yaml. `none` means that pages.yaml does not have this field. */
const DEFAULT_ORDER_CHOICES = [
  'none',
  'NATURAL',
  'NATURAL_REVERSED',
  'LEXICOGRAPHIC',
  'LEXICOGRAPHIC_REVERSED',
] as const;

const takeFocus = (panel: HTMLElement | null): void => panel?.focus();

export function SortPanel(): ReactNode {
  const pane = usePane();
  const view = useView();
  const spec = useViewState((state) => state.spec);
  const defaultOrder = useViewState((state) => state.snapshot?.defaultOrder ?? 'none');
  const { rules, columns, suffixLabels } = useApp((state) => state.preferences);
  const setColumnShown = (id: ColumnId, isShown: boolean): void => {
    // Filtering the list of all columns keeps the shown columns in their usual order.
    const shown = COLUMN_IDS.filter((each) => (each === id ? isShown : columns.includes(each)));
    setPreferences({ columns: shown });
  };
  return (
    <aside
      className="panel sort-panel"
      aria-label={t('command.sortOptions')}
      ref={takeFocus}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>{t('command.sortOptions')}</h2>
        <IconButton icon={X} label={t('sortPanel.close')} onClick={() => closePanel(pane)} />
      </div>
      <section className="stack">
        <PresetButtons />
      </section>
      <section className="stack">
        <h3>{t('sortPanel.sortBy')}</h3>
        <KeysEditor itemKind="key" keys={keysOf(spec)} onChange={(keys) => changeSpec(view, { keys })} />
        <SelectField
          label={t('sortPanel.folders')}
          value={folderPosition(spec)}
          options={optionsOf(['first', 'last', 'mixed'], (position) => t(`sortPanel.folders.${position}`))}
          onChange={(folders) => changeSpec(view, { folders })}
        />
        <SelectField
          label={t('sortPanel.groupBy')}
          value={spec.groupBy ?? 'none'}
          options={optionsOf(['none', ...GROUPINGS], (grouping) => t(`sortPanel.groupBy.${grouping}`))}
          onChange={(groupBy) => changeSpec(view, { groupBy: groupBy === 'none' ? undefined : groupBy })}
        />
      </section>
      <Collapsible title={t('sortPanel.rules')}>
        <p>{isManual(spec) ? t('sortPanel.rulesInManualOrder') : t('sortPanel.rulesHelp')}</p>
        <RulesEditor
          addLabel={t('rule.addForFolder')}
          rules={spec.rules ?? []}
          onChange={(folderRules) => changeSpec(view, { rules: folderRules })}
        />
        <RulesEditor
          addLabel={t('rule.addForAll')}
          rules={rules}
          onChange={(globalRules) => setPreferences({ rules: globalRules })}
        />
      </Collapsible>
      <Collapsible title={t('sortPanel.names')}>
        <NameOptionsEditor
          options={spec.names ?? {}}
          onChange={(change) => changeSpec(view, { names: { ...spec.names, ...change } })}
        />
      </Collapsible>
      <Collapsible title={t('sortPanel.folderKeys')}>
        {folderPosition(spec) === 'mixed' && <p>{t('sortPanel.folderKeysHelp')}</p>}
        <KeysEditor
          itemKind="folderKey"
          keys={spec.folderKeys ?? []}
          onChange={(keys) => changeSpec(view, { folderKeys: keys.length > 0 ? keys : undefined })}
        />
      </Collapsible>
      <Collapsible title={t('command.manualOrder')}>
        <p>{t('sortPanel.defaultOrderHelp')}</p>
        <SelectField
          label={t('sortPanel.defaultOrder')}
          value={defaultOrder}
          options={optionsOf(DEFAULT_ORDER_CHOICES, (order) => t(`sortPanel.defaultOrder.${order}`))}
          onChange={(value) => {
            const options = { edit: 'defaultOrder', defaultOrder: value === 'none' ? undefined : value } as const;
            pane.runExplicit(() =>
              runJob(view, { kind: 'editOrder', insertPosition: { type: 'folder', folder: view.path }, options }),
            );
          }}
        />
        <LinkButton label={t('command.earlierOrders')} onClick={() => pane.runCommand('earlierOrders')} />
        <LinkButton label={t('command.resetOrder')} onClick={() => pane.runCommand('resetOrder')} />
      </Collapsible>
      <Collapsible title={t('sortPanel.columns')}>
        {COLUMN_IDS.map((id) => (
          <Checkbox
            key={id}
            label={columnLabel(id)}
            checked={columns.includes(id)}
            onChange={(isShown) => setColumnShown(id, isShown)}
          />
        ))}
        <Checkbox
          label={t('sortPanel.tagLabels')}
          example={t('sortPanel.tagLabelsExample')}
          checked={suffixLabels}
          onChange={(isShown) => setPreferences({ suffixLabels: isShown })}
        />
      </Collapsible>
      <Collapsible title={t('sortPanel.presets')}>
        <PresetManager />
        <LinkButton label={t('command.makeDefault')} onClick={() => pane.runCommand('makeDefault')} />
      </Collapsible>
    </aside>
  );
}
