import { useId, useState, type InputHTMLAttributes, type ReactNode } from 'react';

export interface Bound<Value = string> {
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

interface Labelled {
  readonly label: string;
  readonly hint?: string;
}

/** A form's values, and a function that ties one of them to a field. */
export function useFields<Values extends object>(
  initial: Values,
): [Values, <Name extends keyof Values>(name: Name) => Bound<Values[Name]>] {
  const [values, setValues] = useState(initial);
  return [
    values,
    (name) => ({ value: values[name], onChange: (value) => setValues((all) => ({ ...all, [name]: value })) }),
  ];
}

export function numberOrNull(text: string): number | null {
  return text.trim() === '' ? null : Number(text);
}

export function textOrNull(text: string): string | null {
  return text.trim() === '' ? null : text.trim();
}

function Frame({ id, label, hint, children }: Labelled & { id: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

type FieldProps = Labelled & Bound & Omit<InputHTMLAttributes<HTMLInputElement>, 'value' | 'onChange'>;

export function Field({ label, hint, onChange, ...input }: FieldProps): ReactNode {
  const id = useId();
  return (
    <Frame id={id} label={label} hint={hint}>
      <input
        id={id}
        aria-describedby={hint && `${id}-hint`}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
        {...(input.type === 'number' && { min: 0, step: 'any' })}
        {...input}
      />
    </Frame>
  );
}

export type Options<Value extends string> = readonly (readonly [value: Value, label: string])[];

interface Choice<Value extends string> extends Labelled, Bound<Value> {
  readonly options: Options<Value>;
}

export function Select<Value extends string>({ label, hint, value, onChange, options }: Choice<Value>): ReactNode {
  const id = useId();
  return (
    <Frame id={id} label={label} hint={hint}>
      <select
        id={id}
        aria-describedby={hint && `${id}-hint`}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Frame>
  );
}

export function Checkbox({ label, hint, value, onChange }: Labelled & Bound<boolean>): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

export function Segments<Value extends string>({ label, value, onChange, options }: Choice<Value>): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function SearchBox({ label, value, onChange }: Labelled & Bound): ReactNode {
  return (
    <input
      className="search"
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
