import type { ReactNode } from 'react';
import type { Matcher } from '../../../engine/spec.ts';
import { Choice, LinkButton, TextField } from './fields.tsx';
import { ListControls } from './ListControls.tsx';

type Field = Exclude<keyof Matcher, 'then' | 'else'>;

const LABELS: Record<Field, string> = {
  name: 'Name is',
  nameIgnoreCase: 'Name is, in any case',
  startsWith: 'Name starts with',
  endsWith: 'Name ends with',
  glob: 'Name matches *',
  regex: 'Name matches regex',
  extension: 'Extension is',
  suffix: 'Tag in name is',
  pathGlob: 'Path matches *',
  type: 'Type is',
  not: 'Not',
  allOf: 'All of',
  anyOf: 'Any of',
  noneOf: 'None of',
  if: 'If',
  parent: 'Its folder',
  ancestor: 'Any folder above it',
  child: 'Any item in it',
  descendant: 'Any item below it',
  sibling: 'Any item beside it',
};
const LISTS: Field[] = ['allOf', 'anyOf', 'noneOf'];
const WRAPPERS: Field[] = ['not', 'parent', 'ancestor', 'child', 'descendant', 'sibling'];

export const BLANK_MATCHER: Matcher = { name: '' };

/** A matcher of another kind that keeps what was entered so far. */
function converted(matcher: Matcher, field: Field): Matcher {
  const [value] = Object.values(matcher);
  const inner: Matcher[] = typeof value === 'string' || matcher.if ? [matcher] : [value].flat();
  if (LISTS.includes(field)) return { [field]: inner };
  if (WRAPPERS.includes(field)) return { [field]: inner[0] ?? BLANK_MATCHER };
  if (field === 'if')
    return Object.fromEntries([
      ['if', matcher],
      ['then', { glob: '*' }],
      ['else', BLANK_MATCHER],
    ]);
  if (field === 'type') return { type: 'folder' };
  const text = typeof value === 'string' && !matcher.type && field !== 'regex' ? value : '';
  return { [field]: text || (/glob/i.test(field) ? '*' : '') };
}

export function MatcherEditor({
  matcher,
  onChange,
  children,
}: {
  matcher: Matcher;
  onChange(matcher: Matcher): void;
  children?: ReactNode;
}): ReactNode {
  const field = Object.keys(matcher).find((each) => each in LABELS) as Field;
  const value = matcher[field];
  const set = (next: unknown, part: keyof Matcher = field): void => onChange({ ...matcher, [part]: next });
  return (
    <div className="stack">
      <div className="line">
        <Choice
          bare
          label="Condition"
          value={field}
          options={LABELS}
          onChange={(next) => onChange(converted(matcher, next))}
        />
        {field === 'type' && (
          <Choice
            bare
            label="Type"
            value={matcher.type ?? 'file'}
            options={{ file: 'File', folder: 'Folder', symlink: 'Link' }}
            onChange={set}
          />
        )}
        {field !== 'type' && typeof value === 'string' && (
          <TextField bare label={LABELS[field]} value={value} onChange={set} />
        )}
        {children}
      </div>
      {typeof value === 'object' && (
        <div className="nested stack">
          {Array.isArray(value) ? (
            <>
              {value.map((inner, at) => (
                <MatcherEditor key={at} matcher={inner} onChange={(next) => set(value.with(at, next))}>
                  <ListControls list={[inner]} at={0} noun="condition" onChange={() => set(value.toSpliced(at, 1))} />
                </MatcherEditor>
              ))}
              <LinkButton label="Add a condition" onClick={() => set([...value, BLANK_MATCHER])} />
            </>
          ) : (
            <MatcherEditor matcher={value} onChange={set} />
          )}
          {field === 'if' &&
            (['then', 'else'] as const).map((part) => (
              <div key={part} className="stack">
                <p>{part === 'then' ? 'then' : 'otherwise'}</p>
                <MatcherEditor matcher={matcher[part] ?? { glob: '*' }} onChange={(next) => set(next, part)} />
              </div>
            ))}
        </div>
      )}
    </div>
  );
}
