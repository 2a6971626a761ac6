import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { folderPlace, isManual } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { closePanel } from '../../pane/input/actions.ts';
import { COLUMNS, type ColumnId, columnLabel } from '../../pane/list/columns.ts';
import { changeSpec, keysOf } from '../../pane/view/sorting.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Choice, Fold, LinkButton } from './fields.tsx';
import { KeysEditor } from './KeysEditor.tsx';
import { NameOptionsEditor } from './NameOptionsEditor.tsx';
import { PresetButtons, PresetManager } from './Presets.tsx';
import { RulesEditor } from './RulesEditor.tsx';

const COLUMN_IDS = Object.keys(COLUMNS) as ColumnId[];

const takeFocus = (panel: HTMLElement | null): void => panel?.focus();

export function SortPanel(): ReactNode {
  const [pane, view] = [usePane(), useView()];
  const spec = useViewState((state) => state.spec);
  const defaultOrder = useViewState((state) => state.snapshot?.defaultOrder ?? 'none');
  const { rules, columns, suffixLabels } = useApp((state) => state.preferences);
  return (
    <aside
      className="panel sort-panel"
      aria-label="Sort options"
      ref={takeFocus}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>Sort options</h2>
        <IconButton icon={X} label="Close sort options" onClick={() => closePanel(pane)} />
      </div>
      <section className="stack">
        <PresetButtons />
      </section>
      <section className="stack">
        <h3>Sort by</h3>
        <KeysEditor noun="key" keys={keysOf(spec)} onChange={(keys) => changeSpec(view, { keys })} />
        <Choice
          label="Folders"
          value={folderPlace(spec)}
          options={{ first: 'First', last: 'Last', mixed: 'Mixed with files' }}
          onChange={(folders) => changeSpec(view, { folders })}
        />
        <Choice
          label="Group by"
          value={spec.groupBy ?? 'none'}
          options={{
            none: 'Nothing',
            kind: 'Kind',
            initial: 'First letter',
            size: 'Size',
            mtime: 'Date modified',
            suffix: t('sortKey.suffix'),
            album: 'Album',
            taken: 'Day taken',
          }}
          onChange={(groupBy) => changeSpec(view, { groupBy: groupBy === 'none' ? undefined : groupBy })}
        />
      </section>
      <Fold title="Pin rules">
        <p>
          {isManual(spec) ? 'Rules do not apply in manual order.' : 'The first rule that matches an item places it.'}
        </p>
        <RulesEditor
          scope="for this folder"
          rules={spec.rules ?? []}
          onChange={(own) => changeSpec(view, { rules: own })}
        />
        <RulesEditor
          scope="for everywhere"
          rules={rules}
          onChange={(everywhere) => setPreferences({ rules: everywhere })}
        />
      </Fold>
      <Fold title="How names compare">
        <NameOptionsEditor
          options={spec.names ?? {}}
          onChange={(change) => changeSpec(view, { names: { ...spec.names, ...change } })}
        />
      </Fold>
      <Fold title="Separate keys for folders">
        {folderPlace(spec) === 'mixed' && <p>These apply when folders come first or last.</p>}
        <KeysEditor
          noun="folder key"
          keys={spec.folderKeys ?? []}
          onChange={(keys) => changeSpec(view, { folderKeys: keys.length > 0 ? keys : undefined })}
        />
      </Fold>
      <Fold title="Manual order">
        <p>Whether the items after the last one that you moved follow automatically. This is saved in pages.yaml.</p>
        <Choice
          label="Default order"
          value={defaultOrder}
          options={{
            none: 'None: every item stays put',
            NATURAL: 'Natural: 2, 10',
            NATURAL_REVERSED: 'Natural, reversed',
            LEXICOGRAPHIC: 'By character: 10, 2',
            LEXICOGRAPHIC_REVERSED: 'By character, reversed',
          }}
          onChange={(value) => {
            const options = { edit: 'defaultOrder', defaultOrder: value === 'none' ? undefined : value } as const;
            pane.runExplicit(() => runJob(view, { kind: 'editOrder', spot: { folder: view.path }, options }));
          }}
        />
        <LinkButton label="Earlier orders…" onClick={() => pane.command('earlierOrders')} />
        <LinkButton label="Reset order…" onClick={() => pane.command('resetOrder')} />
      </Fold>
      <Fold title="Columns">
        {COLUMN_IDS.map((id) => (
          <Checkbox
            key={id}
            label={columnLabel(id)}
            checked={columns.includes(id)}
            onChange={(isShown) =>
              setPreferences({ columns: COLUMN_IDS.filter((each) => (each === id ? isShown : columns.includes(each))) })
            }
          />
        ))}
        <Checkbox
          label="Show tags as labels"
          example="intro.draft.html"
          checked={suffixLabels}
          onChange={(isShown) => setPreferences({ suffixLabels: isShown })}
        />
      </Fold>
      <Fold title="Save and export">
        <PresetManager />
        <LinkButton label="Make this view the default" onClick={() => pane.command('makeDefault')} />
      </Fold>
    </aside>
  );
}
