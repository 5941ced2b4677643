import { respellOptions } from "@airside/core/tables/option-names";
import type { ReadOptions } from "@airside/core/tables/options";
import type { ComponentProps, ReactNode } from "react";
import { TIME_ZONES } from "../common/time-zones.ts";
import { views } from "../jobs/kind-views.ts";
import { Form, type FormValues, Input, Select } from "../ui/field.tsx";

const ASK: [string, string] = ["", "From the files"];

/** The form's field for each option of an upload. */
const FIELDS: Record<keyof ReadOptions, Omit<ComponentProps<typeof Select>, "ref"> | ComponentProps<typeof Input>> = {
  timezone: { label: "Time zone", placeholder: "e.g. UTC", suggestions: TIME_ZONES },
  dateOrder: {
    label: "Date order",
    choices: [ASK, ["dmy", "Day, month, year"], ["mdy", "Month, day, year"], ["ymd", "Year, month, day"]],
  },
  decimal: { label: "Decimal mark", choices: [ASK, ["point", "Point: 1.5"], ["comma", "Comma: 1,5"]] },
  date: { label: "Day of bare times", type: "date" },
  firstDay: { label: "First day", type: "date" },
  lastDay: { label: "Last day", type: "date" },
  repeatedTime: { label: "Repeated hour", choices: [ASK, ["earlier", "The earlier"], ["later", "The later"]] },
  encoding: { label: "Encoding", placeholder: "e.g. windows-1250" },
  kind: { label: "Kind", choices: [ASK, ...Object.entries(views).map(([kind, { title }]) => [kind, title] as const)] },
  map: { label: "Column names", placeholder: "e.g. Origem=from; Destino=to" },
  set: { label: "Settings", placeholder: "e.g. ferries=network; costs.swap=100" },
};

/** The options that were filled in, as the fields of an upload. */
export type GivenOptions = [name: string, value: string][];

function given(values: FormValues): GivenOptions {
  return Object.keys(FIELDS).flatMap((name) =>
    (name === "map" || name === "set" ? values(name).split(";") : [values(name)])
      .map((value): GivenOptions[number] => [name, value.trim()])
      .filter(([, value]) => value !== ""),
  );
}

/** A message from the service, with the options that it names as the form calls them. */
export function withLabels(message: string): string {
  return respellOptions(message, (option, value) => {
    const field = FIELDS[option];
    const choice = "choices" in field ? field.choices.find(([each]) => each === value)?.[1] : undefined;
    return value === undefined ? `"${field.label}"` : `"${field.label}: ${choice ?? value}"`;
  });
}

/** What a user can say about their files. It opens by itself when a fault needs one of these. */
export function ReadOptionsForm({
  needed,
  onSubmit,
}: {
  needed: boolean;
  onSubmit(options: GivenOptions): void;
}): ReactNode {
  return (
    <details open={needed}>
      <summary>How to read the files</summary>
      <Form onSubmit={(values) => onSubmit(given(values))}>
        <div className="fields read-options">
          {Object.entries(FIELDS).map(([name, field]) =>
            "choices" in field ? (
              <Select key={name} name={name} {...field} />
            ) : (
              <Input key={name} name={name} {...field} />
            ),
          )}
        </div>
        <button type="submit" className="button">
          Read again
        </button>
      </Form>
    </details>
  );
}
