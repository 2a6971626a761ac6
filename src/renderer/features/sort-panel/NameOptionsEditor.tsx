import type { ReactNode } from 'react';
import type { NameOptions } from '../../../engine/spec.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Choice, TextField } from './fields.tsx';

const SWITCHES = [
  ['natural', 'Numbers by value', '2, 10'],
  ['decimal', 'Decimal fractions', '0.25, 0.5'],
  ['negative', 'Minus signs', '-12, -3, 4'],
  ['roman', 'Roman numerals', 'V, IX, X'],
  ['words', 'Numbers in words', 'Two, Ten'],
  ['months', 'Months in order', 'March, April'],
  ['articles', 'Skip a leading article', 'The Bay, Cove'],
  ['looseSpaces', 'Skip spaces before numbers', 'a1, a 2'],
  ['collapseSpaces', 'Several spaces count as one', 'a b, a\u00a0\u00a0c'],
] as const;

/** `options` holds what is in force; `onChange` gets only what changed. */
export function NameOptionsEditor({
  options,
  onChange,
}: {
  options: NameOptions;
  onChange(change: NameOptions): void;
}): ReactNode {
  return (
    <>
      {SWITCHES.map(([option, label, example]) => (
        <Checkbox
          key={option}
          label={label}
          example={example}
          checked={options[option] ?? option === 'natural'}
          onChange={(checked) => onChange({ [option]: checked })}
        />
      ))}
      <Checkbox
        label="Leading zeros break ties"
        example="7, 07"
        checked={options.strength !== 'primary'}
        onChange={(checked) => onChange({ strength: checked ? 'secondary' : 'primary' })}
      />
      <Choice
        label="Skip spaces"
        value={options.trim ?? 'none'}
        options={{ none: 'Nowhere', start: 'At the start: a, ␣b', end: 'At the end: a␣ = a', both: 'At both ends' }}
        onChange={(trim) => onChange({ trim: trim === 'none' ? undefined : trim })}
      />
      <Choice
        label="Letters"
        value={options.letters ?? 'locale'}
        options={{ locale: 'By language: a, B, c', unicode: 'By code: B, a, c' }}
        onChange={(letters) => onChange({ letters })}
      />
      {options.letters === 'unicode' ? (
        <Checkbox
          label="Ignore case"
          example="a, B, c"
          checked={options.ignoreCase ?? false}
          onChange={(ignoreCase) => onChange({ ignoreCase })}
        />
      ) : (
        <Choice
          label="Tell apart"
          value={options.sensitivity ?? 'variant'}
          options={{
            variant: 'All: a, A, á',
            accent: 'Accents: a = A, á',
            case: 'Case: a = á, A',
            base: 'Letters only: a = A = á',
          }}
          onChange={(sensitivity) => onChange({ sensitivity })}
        />
      )}
      <TextField
        label="Custom alphabet"
        placeholder="abc…nñopq"
        value={options.alphabet ?? ''}
        onChange={(alphabet) => onChange(alphabet ? { alphabet, letters: 'unicode' } : { alphabet: null })}
      />
    </>
  );
}
