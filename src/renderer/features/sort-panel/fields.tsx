import { type ReactNode, useState } from 'react';

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  options: Record<T, string>;
  /** Leaves the label to screen readers. */
  bare?: boolean;
  onChange(value: T): void;
}

function Labelled({ label, bare, children }: { label: string; bare?: boolean; children: ReactNode }): ReactNode {
  if (bare) return children;
  return (
    <div className="field">
      <span aria-hidden>{label}</span>
      {children}
    </div>
  );
}

export function Choice<T extends string>({ label, value, options, bare, onChange }: ChoiceProps<T>): ReactNode {
  return (
    <Labelled label={label} bare={bare}>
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
  bare?: boolean;
  onChange(value: string): void;
}

/** Takes effect on Enter or on leaving, since half a pattern is rarely a valid one. */
export function TextField({ label, value, placeholder, bare, onChange }: TextProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onChange(draft);
    setDraft(undefined);
  };
  return (
    <Labelled label={label} bare={bare}>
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

export function Fold({ title, children }: { title: string; children: ReactNode }): ReactNode {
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
