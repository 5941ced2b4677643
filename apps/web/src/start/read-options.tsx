import { respellOptions } from "@airside/core/tables/option-names";
import type { ReadOptions } from "@airside/core/tables/options";
import { type ComponentProps, type ReactNode, useState } from "react";
import { TIME_ZONES } from "../common/time-zones.ts";
import { views } from "../jobs/kind-views.ts";
import { Form, type FormValues, Input, Select } from "../ui/field.tsx";
import { ColumnChoices, chosenOptions, useColumns } from "./column-choices.tsx";
import type { GivenOptions } from "./upload-form.ts";

const ASK: [string, string] = ["", "From the files"];

/** The form's field for each option of an upload, but for those that the columns' drop-downs give. */
const FIELDS: Record<
  Exclude<keyof ReadOptions, "map" | "skip">,
  Omit<ComponentProps<typeof Select>, "ref"> | ComponentProps<typeof Input>
> = {
  timezone: { label: "Time zone", placeholder: "e.g. UTC or local", suggestions: ["local", ...TIME_ZONES] },
  dateOrder: {
    label: "Date order",
    choices: [ASK, ["dmy", "Day, month, year"], ["mdy", "Month, day, year"], ["ymd", "Year, month, day"]],
  },
  decimal: { label: "Decimal mark", choices: [ASK, ["point", "Point: 1.5"], ["comma", "Comma: 1,5"]] },
  times: { label: "Times such as 830", choices: [ASK, ["hhmm", "Hours and minutes"], ["minutes", "Minutes"]] },
  durations: { label: "Durations such as 115", choices: [ASK, ["hhmm", "Hours and minutes"], ["minutes", "Minutes"]] },
  date: { label: "Day of bare times", type: "date" },
  firstDay: { label: "First day", type: "date" },
  lastDay: { label: "Last day", type: "date" },
  repeatedTime: { label: "Repeated hour", choices: [ASK, ["earlier", "The earlier"], ["later", "The later"]] },
  encoding: { label: "Encoding", placeholder: "e.g. windows-1250" },
  kind: { label: "Kind", choices: [ASK, ...Object.entries(views).map(([kind, { title }]) => [kind, title] as const)] },
  set: { label: "Settings", placeholder: "e.g. ferries=network; costs.swap=100" },
};

function given(values: FormValues): GivenOptions {
  return Object.keys(FIELDS).flatMap((name) =>
    (name === "set" ? values(name).split(";") : [values(name)])
      .map((value): GivenOptions[number] => [name, value.trim()])
      .filter(([, value]) => value !== ""),
  );
}

/** A message from the service, with the options that it names as the form calls them. */
export function withLabels(message: string): string {
  return respellOptions(message, (option, value) => {
    if (option === "map") {
      const choice = value?.replace(/=$/, "=Leave out").replace("=", ": ");
      return `${choice === undefined || choice.startsWith("Header:") ? "its drop-down" : `"${choice}"`} under "Columns"`;
    }
    if (option === "skip") return '"Leave this sheet out"';
    const field = FIELDS[option];
    const choice = "choices" in field ? field.choices.find(([each]) => each === value)?.[1] : undefined;
    return value === undefined ? `"${field.label}"` : `"${field.label}: ${choice ?? value}"`;
  });
}

interface Props {
  files: readonly File[];
  /** Those in force. */
  options: GivenOptions;
  /** A fault needs one of them. */
  needed: boolean;
  onSubmit(options: GivenOptions): void;
}

/** What a user can say about their files. It opens by itself when a fault needs one of these. */
export function ReadOptionsForm({ files, options, needed, onSubmit }: Props): ReactNode {
  const [wasOpened, setOpened] = useState(false);
  const columns = useColumns(files, options, needed || wasOpened);
  return (
    <details open={needed} onToggle={() => setOpened(true)}>
      <summary>How to read the files</summary>
      <Form onSubmit={(values) => onSubmit([...given(values), ...(columns ? chosenOptions(columns, values) : [])])}>
        {columns && <ColumnChoices columns={columns} />}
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
