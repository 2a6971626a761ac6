import type { ReactNode } from 'react';

interface Props {
  label: string;
  /** A short example of the option's effect, shown in small type after the label. */
  example?: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, example, checked, onChange }: Props): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
      {example && <small>{example}</small>}
    </label>
  );
}
