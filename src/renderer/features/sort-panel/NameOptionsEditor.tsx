import type { ReactNode } from 'react';
import type { NameOptions } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { optionsOf, SelectField, TextField } from './fields.tsx';

const CHECKBOX_OPTIONS = [
  'natural',
  'decimal',
  'negative',
  'roman',
  'words',
  'months',
  'articles',
  'looseSpaces',
  'collapseSpaces',
] as const;

/** Edits how names are compared. `options` has all current settings, but `onChange` gets only the changed setting. */
export function NameOptionsEditor({
  options,
  onChange,
}: {
  options: NameOptions;
  onChange(change: NameOptions): void;
}): ReactNode {
  return (
    <>
      {CHECKBOX_OPTIONS.map((option) => (
        <Checkbox
          key={option}
          label={t(`nameOption.${option}`)}
          example={t(`nameExample.${option}`)}
          checked={options[option] ?? option === 'natural'}
          onChange={(checked) => onChange({ [option]: checked })}
        />
      ))}
      <Checkbox
        label={t('nameOption.leadingZeros')}
        example={t('nameExample.leadingZeros')}
        checked={options.strength !== 'primary'}
        onChange={(checked) => onChange({ strength: checked ? 'secondary' : 'primary' })}
      />
      <SelectField
        label={t('nameOption.trim')}
        value={options.trim ?? 'none'}
        options={optionsOf(['none', 'start', 'end', 'both'], (trim) => t(`nameOption.trim.${trim}`))}
        onChange={(trim) => onChange({ trim: trim === 'none' ? undefined : trim })}
      />
      <SelectField
        label={t('nameOption.letters')}
        value={options.letters ?? 'locale'}
        options={optionsOf(['locale', 'unicode'], (letters) => t(`nameOption.letters.${letters}`))}
        onChange={(letters) => onChange({ letters })}
      />
      {options.letters === 'unicode' ? (
        <Checkbox
          label={t('nameOption.ignoreCase')}
          example={t('nameExample.ignoreCase')}
          checked={options.ignoreCase ?? false}
          onChange={(ignoreCase) => onChange({ ignoreCase })}
        />
      ) : (
        <SelectField
          label={t('nameOption.sensitivity')}
          value={options.sensitivity ?? 'variant'}
          options={optionsOf(['variant', 'accent', 'case', 'base'], (level) => t(`nameOption.sensitivity.${level}`))}
          onChange={(sensitivity) => onChange({ sensitivity })}
        />
      )}
      <TextField
        label={t('nameOption.alphabet')}
        placeholder={t('nameExample.alphabet')}
        value={options.alphabet ?? ''}
        onChange={(alphabet) => onChange(alphabet ? { alphabet, letters: 'unicode' } : { alphabet: null })}
      />
    </>
  );
}
