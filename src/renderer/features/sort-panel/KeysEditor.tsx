import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { KEY_NAMES, type KeyName, type NamedKey } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { useViewState } from '../../pane/context.ts';
import { reversed } from '../../pane/view/sorting.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Choice, Fold, LinkButton, TextField } from './fields.tsx';
import { ListControls } from './ListControls.tsx';
import { NameOptionsEditor } from './NameOptionsEditor.tsx';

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
      <Fold title="Options for this key">
        <Checkbox
          label="Read pages.yaml exactly as path-order does"
          checked={sortKey.strict ?? false}
          onChange={(strict) => onChange({ strict })}
        />
      </Fold>
    );
  if (key === 'shuffle')
    return <TextField label="Seed" value={String(sortKey.seed ?? 0)} onChange={(seed) => onChange({ seed })} />;
  if (!TEXT_KEYS.includes(key)) return null;
  return (
    <Fold title="Options for this key">
      {key === 'suffix' && (
        <TextField
          label="Order of the tags"
          placeholder="draft, final"
          value={sortKey.order?.join(', ') ?? ''}
          onChange={(text) => onChange({ order: text.split(/[,\s]+/).filter(Boolean) })}
        />
      )}
      <TextField
        label="Language tag"
        placeholder="As the folder"
        value={sortKey.locale ?? ''}
        onChange={(locale) => onChange({ locale: locale || undefined })}
      />
      <NameOptionsEditor options={{ ...names, ...sortKey }} onChange={onChange} />
    </Fold>
  );
}

export function KeysEditor({
  keys,
  noun,
  onChange,
}: {
  keys: NamedKey[];
  noun: string;
  onChange(keys: NamedKey[]): void;
}): ReactNode {
  const unused = KEY_NAMES.find((name) => !keys.some(({ key }) => key === name)) ?? 'name';
  return (
    <>
      {keys.map((key, at) => (
        <div key={at} className="card stack">
          <div className="line">
            <Choice
              bare
              label={`Sort ${noun} ${at + 1}`}
              value={key.key}
              options={
                Object.fromEntries(KEY_NAMES.map((name) => [name, t(`sortKey.${name}`)])) as Record<KeyName, string>
              }
              onChange={(name) => onChange(keys.with(at, { key: name, direction: key.direction }))}
            />
            <IconButton
              icon={key.direction === 'desc' ? ArrowDown : ArrowUp}
              label={`Reverse ${noun} ${at + 1}`}
              onClick={() => onChange(keys.with(at, reversed(key)))}
            />
            <ListControls list={keys} at={at} noun={`${noun} ${at + 1}`} onChange={onChange} />
          </div>
          <KeyOptions sortKey={key} onChange={(change) => onChange(keys.with(at, { ...key, ...change }))} />
        </div>
      ))}
      <LinkButton label={`Add a ${noun}`} onClick={() => onChange([...keys, { key: unused }])} />
    </>
  );
}
