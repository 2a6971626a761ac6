import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Matcher } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { LinkButton, optionsOf, SelectField, TextField } from './fields.tsx';

/**
 * A matcher is the condition of a sort rule. One field gives its kind, such as `startsWith` in `{ startsWith: 'a' }`.
 */
type Field = Exclude<keyof Matcher, 'then' | 'else'>;

const FIELDS: Field[] = [
  'name',
  'nameIgnoreCase',
  'startsWith',
  'endsWith',
  'glob',
  'regex',
  'extension',
  'suffix',
  'pathGlob',
  'type',
  'not',
  'allOf',
  'anyOf',
  'noneOf',
  'if',
  'parent',
  'ancestor',
  'child',
  'descendant',
  'sibling',
];
const FIELDS_WITH_MATCHER_LIST: Field[] = ['allOf', 'anyOf', 'noneOf'];
const FIELDS_WITH_ONE_MATCHER: Field[] = ['not', 'parent', 'ancestor', 'child', 'descendant', 'sibling'];

export const BLANK_MATCHER: Matcher = { name: '' };

const fieldLabel = (field: Field): string => t(`condition.${field}`);

/**
 * Changes the kind of a sort rule's condition, and keeps as much as possible of what the user has entered. For example,
 * `{ name: 'a' }` becomes `{ startsWith: 'a' }` or `{ not: { name: 'a' } }`.
 */
function convertMatcher(matcher: Matcher, field: Field): Matcher {
  const [value] = Object.values(matcher);
  const innerMatchers: Matcher[] = typeof value === 'string' || matcher.if ? [matcher] : [value].flat();
  if (FIELDS_WITH_MATCHER_LIST.includes(field)) return { [field]: innerMatchers };
  if (FIELDS_WITH_ONE_MATCHER.includes(field)) return { [field]: innerMatchers[0] ?? BLANK_MATCHER };
  // biome-ignore lint/suspicious/noThenProperty: `then` is a field of the matcher format, and is never a function.
  if (field === 'if') return { if: matcher, then: { glob: '*' }, else: BLANK_MATCHER };
  if (field === 'type') return { type: 'folder' };
  // The text is not kept for a regular expression, where it could be invalid.
  const keepsText = typeof value === 'string' && value !== '' && !matcher.type && field !== 'regex';
  if (keepsText) return { [field]: value };
  return { [field]: field === 'glob' || field === 'pathGlob' ? '*' : '' };
}

function MatcherList({ matchers, onChange }: { matchers: Matcher[]; onChange(matchers: Matcher[]): void }): ReactNode {
  return (
    <>
      {matchers.map((matcher, index) => (
        <MatcherEditor key={index} matcher={matcher} onChange={(changed) => onChange(matchers.with(index, changed))}>
          <IconButton icon={X} label={t('condition.remove')} onClick={() => onChange(matchers.toSpliced(index, 1))} />
        </MatcherEditor>
      ))}
      <LinkButton label={t('condition.add')} onClick={() => onChange([...matchers, BLANK_MATCHER])} />
    </>
  );
}

interface Props {
  matcher: Matcher;
  onChange(matcher: Matcher): void;
  /** Buttons to show at the end of the editor's first line. */
  children?: ReactNode;
}

/** Edits the condition that picks the items for a sort rule. Nested conditions are indented below their parent. */
export function MatcherEditor({ matcher, onChange, children }: Props): ReactNode {
  const field = Object.keys(matcher).find((key) => FIELDS.includes(key as Field)) as Field;
  const value = matcher[field];
  const setValue = (newValue: unknown): void => onChange({ ...matcher, [field]: newValue });
  return (
    <div className="stack">
      <div className="line">
        <SelectField
          hidesLabel
          label={t('condition.label')}
          value={field}
          options={optionsOf(FIELDS, fieldLabel)}
          onChange={(newField) => onChange(convertMatcher(matcher, newField))}
        />
        {field === 'type' && (
          <SelectField
            hidesLabel
            label={t('condition.typeLabel')}
            value={matcher.type ?? 'file'}
            options={{ file: t('fileKind.file'), folder: t('fileKind.folder'), symlink: t('condition.typeLink') }}
            onChange={setValue}
          />
        )}
        {field !== 'type' && typeof value === 'string' && (
          <TextField hidesLabel label={fieldLabel(field)} value={value} onChange={setValue} />
        )}
        {children}
      </div>
      {typeof value === 'object' && (
        <div className="nested stack">
          {Array.isArray(value) ? (
            <MatcherList matchers={value} onChange={setValue} />
          ) : (
            <MatcherEditor matcher={value} onChange={setValue} />
          )}
          {field === 'if' &&
            (['then', 'else'] as const).map((branch) => (
              <div key={branch} className="stack">
                <p>{t(`condition.${branch}`)}</p>
                <MatcherEditor
                  matcher={matcher[branch] ?? { glob: '*' }}
                  onChange={(changed) => onChange({ ...matcher, [branch]: changed })}
                />
              </div>
            ))}
        </div>
      )}
    </div>
  );
}
