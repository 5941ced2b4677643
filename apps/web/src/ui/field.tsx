import { type ComponentProps, type ReactNode, useId } from "react";

interface Labelled {
  label: string;
  hint?: string;
}

function Field({ id, label, hint, children }: Labelled & { id: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

type InputProps = Labelled & ComponentProps<"input"> & { suggestions?: readonly string[] };

/** A labelled input, which offers `suggestions` but takes any text. */
export function Input({ label, hint, suggestions, ...input }: InputProps): ReactNode {
  const id = useId();
  return (
    <Field id={id} label={label} hint={hint}>
      <input
        id={id}
        aria-describedby={hint && `${id}-hint`}
        list={suggestions && `${id}-list`}
        autoComplete="off"
        {...input}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
    </Field>
  );
}

type SelectProps = Labelled &
  ComponentProps<"select"> & { choices: readonly (readonly [value: string, text: string])[] };

export function Select({ label, hint, choices, ...select }: SelectProps): ReactNode {
  const id = useId();
  return (
    <Field id={id} label={label} hint={hint}>
      <select id={id} aria-describedby={hint && `${id}-hint`} {...select}>
        {choices.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Checkbox({ label, ...input }: { label: string } & ComponentProps<"input">): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

/** A form's text by field name; "" for a field that is empty or absent. */
export type FormValues = (name: string) => string;

/** A form that hands its values to `onSubmit` instead of leaving the page. */
export function Form({ onSubmit, children }: { onSubmit(values: FormValues): void; children: ReactNode }): ReactNode {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => String(data.get(name) ?? ""));
      }}
    >
      {children}
    </form>
  );
}
