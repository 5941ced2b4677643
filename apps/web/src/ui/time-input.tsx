import type { ComponentProps, ReactNode } from "react";
import type { Clock } from "../common/clock.ts";
import { Input } from "./field.tsx";

interface TimeInputProps extends ComponentProps<"input"> {
  label: string;
  hint?: string;
  clock: Clock;
  /** What it holds at first. */
  minute?: number;
}

/** Asks for a time in the scenario's style and the chosen zone. `clock.fromInput` reads it. */
export function TimeInput({ label, clock, minute, ...input }: TimeInputProps): ReactNode {
  return (
    <Input
      key={`${clock.zone} ${minute}`}
      label={`${label} (${clock.dated ? clock.zone : "minute"})`}
      type={clock.dated ? "datetime-local" : "number"}
      // Without a latest value, the year takes six digits.
      max={clock.dated ? "9999-12-31T23:59" : undefined}
      defaultValue={minute === undefined ? undefined : clock.toInput(minute)}
      {...input}
    />
  );
}
