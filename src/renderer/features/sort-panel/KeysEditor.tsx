import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { KEY_NAMES, type KeyName } from '../../../engine/sort/key-table.ts';
import type { NamedKey } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { useViewState } from '../../pane/context.ts';
import { reversed } from '../../pane/view/sorting.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Collapsible, LinkButton, optionsOf, SelectField, TextField } from './fields.tsx';
import { ListControls } from './ListControls.tsx';
import { NameOptionsEditor } from './NameOptionsEditor.tsx';

/** The sort keys that compare text. Only these offer the options for comparing names, such as letter case. */
const TEXT_KEYS: KeyName[] = ['name', 'extension', 'suffix', 'version', 'title', 'artist', 'album'];

function KeyOptions({
  sortKey,
  onChange,
}: {
  sortKey: NamedKey;
  onChange(change: Partial<NamedKey>): void;
}): ReactNode {
  const names = useViewState((state) => state.spec.names);
  const { key } = sortKey;
  if (key === 'manual')
    return (
      <Collapsible title={t('keyOptions.title')}>
        <Checkbox
          label={t('keyOptions.strict')}
          checked={sortKey.strict ?? false}
          onChange={(strict) => onChange({ strict })}
        />
      </Collapsible>
    );
  if (key === 'shuffle')
    return (
      <TextField
        label={t('keyOptions.seed')}
        value={String(sortKey.seed ?? 0)}
        onChange={(seed) => onChange({ seed })}
      />
    );
  if (!TEXT_KEYS.includes(key)) return null;
  return (
    <Collapsible title={t('keyOptions.title')}>
      {key === 'suffix' && (
        <TextField
          label={t('keyOptions.tagOrder')}
          placeholder={t('keyOptions.tagOrderExample')}
          value={sortKey.order?.join(', ') ?? ''}
          onChange={(text) => onChange({ order: text.split(/[,\s]+/).filter(Boolean) })}
        />
      )}
      <TextField
        label={t('keyOptions.language')}
        placeholder={t('keyOptions.languageDefault')}
        value={sortKey.locale ?? ''}
        onChange={(locale) => onChange({ locale: locale || undefined })}
      />
      <NameOptionsEditor options={{ ...names, ...sortKey }} onChange={onChange} />
    </Collapsible>
  );
}

/** Edits a list of sort keys. Each later key decides only between items that are equal by the earlier keys. */
export function KeysEditor({
  keys,
  itemKind,
  onChange,
}: {
  keys: NamedKey[];
  itemKind: 'key' | 'folderKey';
  onChange(keys: NamedKey[]): void;
}): ReactNode {
  const firstUnusedKey = KEY_NAMES.find((name) => !keys.some(({ key }) => key === name)) ?? 'name';
  return (
    <>
      {keys.map((key, index) => (
        <div key={index} className="card stack">
          <div className="line">
            <SelectField
              hidesLabel
              label={t(`sortList.${itemKind}.label`, { number: index + 1 })}
              value={key.key}
              options={optionsOf(KEY_NAMES, (name) => t(`sortKey.${name}`))}
              onChange={(name) => onChange(keys.with(index, { key: name, direction: key.direction }))}
            />
            <IconButton
              icon={key.direction === 'desc' ? ArrowDown : ArrowUp}
              label={t(`sortList.${itemKind}.reverse`, { number: index + 1 })}
              onClick={() => onChange(keys.with(index, reversed(key)))}
            />
            <ListControls list={keys} index={index} itemKind={itemKind} onChange={onChange} />
          </div>
          <KeyOptions sortKey={key} onChange={(change) => onChange(keys.with(index, { ...key, ...change }))} />
        </div>
      ))}
      <LinkButton label={t(`sortList.${itemKind}.add`)} onClick={() => onChange([...keys, { key: firstUnusedKey }])} />
    </>
  );
}
