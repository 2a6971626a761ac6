import { type ReactNode, useState } from 'react';

interface SelectProps<T extends string> {
  label: string;
  value: T;
  /** The text of each option, by its value. */
  options: Record<T, string>;
  /** Hides the label. Screen readers still announce it. */
  hidesLabel?: boolean;
  onChange(value: T): void;
}

function Labelled({
  label,
  hidesLabel,
  children,
}: {
  label: string;
  hidesLabel?: boolean;
  children: ReactNode;
}): ReactNode {
  if (hidesLabel) return children;
  return (
    <div className="field">
      <span aria-hidden>{label}</span>
      {children}
    </div>
  );
}

export function SelectField<T extends string>({
  label,
  value,
  options,
  hidesLabel,
  onChange,
}: SelectProps<T>): ReactNode {
  return (
    <Labelled label={label} hidesLabel={hidesLabel}>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
        {Object.entries<string>(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

interface TextProps {
  label: string;
  value: string;
  placeholder?: string;
  hidesLabel?: boolean;
  onChange(value: string): void;
}

/** Calls `onChange` only on Enter or when the field loses the focus, because a half-typed pattern is often invalid. */
export function TextField({ label, value, placeholder, hidesLabel, onChange }: TextProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onChange(draft);
    setDraft(undefined);
  };
  return (
    <Labelled label={label} hidesLabel={hidesLabel}>
      <input
        aria-label={label}
        placeholder={placeholder}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
      />
    </Labelled>
  );
}

export function Collapsible({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details>
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export function LinkButton({ label, onClick }: { label: string; onClick(): void }): ReactNode {
  return (
    <button type="button" className="link" onClick={onClick}>
      {label}
    </button>
  );
}

/** Makes the `options` of a `SelectField` from its values. */
export function optionsOf<const T extends string>(
  values: readonly T[],
  textOf: (value: T) => string,
): NoInfer<Record<T, string>> {
  return Object.fromEntries(values.map((value) => [value, textOf(value)])) as Record<T, string>;
}
