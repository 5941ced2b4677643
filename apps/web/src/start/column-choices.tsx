import type { Columns } from "@airside/core/tables/columns-schema";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { transfer } from "../api/connection.ts";
import { Checkbox, type FormValues, Select } from "../ui/field.tsx";
import { type GivenOptions, uploadForm } from "./upload-form.ts";

type Sheet = Columns["sheets"][number];

const LEAVE_OUT = "-";

/** The name of a sheet's field in the form, or of one of its columns'. */
const nameOf = ({ file, sheet }: Sheet, header?: string): string => JSON.stringify([file, sheet, header]);

/** The files' columns as they stand before any choice, so that the list stays the same while choices are made. */
export function useColumns(files: readonly File[], options: GivenOptions, enabled: boolean): Columns | undefined {
  const bearing = options.filter(([name]) => name === "kind" || name === "encoding");
  const { data } = useQuery({
    queryKey: ["columns", files.map(({ name, size, lastModified }) => [name, size, lastModified]), bearing],
    queryFn: async (): Promise<Columns> => (await transfer("POST", "/v1/columns", uploadForm(files, bearing))).json(),
    enabled: enabled && files.length > 0,
    staleTime: Infinity,
    retry: false,
    // The drop-downs keep their choices while a mended file is looked at.
    placeholderData: (previous) => previous,
  });
  return data;
}

/** What was chosen, as the options `map` and `skip`. */
export function chosenOptions({ sheets }: Columns, values: FormValues): GivenOptions {
  return sheets.flatMap((sheet): GivenOptions => {
    if (values(nameOf(sheet)) !== "") return [["skip", sheet.sheet ?? ""]];
    return sheet.columns.flatMap(({ header }): GivenOptions => {
      const target = values(nameOf(sheet, header));
      // A header counts without its punctuation, and these would end it early.
      return target === "" ? [] : [["map", `${header.replace(/[=,\s]+/g, " ")}=${target === LEAVE_OUT ? "" : target}`]];
    });
  });
}

function SheetChoices({
  sheet,
  tables,
  showKnown,
}: {
  sheet: Sheet;
  tables: Columns["tables"];
  showKnown: boolean;
}): ReactNode {
  const targets = tables
    .toSorted((a, b) => Number(b.table === sheet.table) - Number(a.table === sheet.table))
    .flatMap(({ table, fields }) => fields.map((field) => [`${table}.${field}`, `${table}: ${field}`] as const));
  const columns = sheet.columns.filter(
    ({ header }, index) => sheet.columns.findIndex((other) => other.header === header) === index,
  );
  return (
    <fieldset className="sheet-columns">
      <legend>
        {[sheet.file, sheet.sheet].filter(Boolean).join(", ")}
        {sheet.table && <span className="muted"> looks like {sheet.table}</span>}
      </legend>
      <div className="fields read-options">
        {columns.map(({ header, sample, field }) => (
          <div key={header} hidden={field !== undefined && !showKnown}>
            <Select
              name={nameOf(sheet, header)}
              label={header}
              hint={sample && `e.g. ${sample}`}
              choices={[
                ["", field === undefined ? "Not known" : `Read as ${field}`],
                [LEAVE_OUT, "Leave out"],
                ...targets,
              ]}
            />
          </div>
        ))}
      </div>
      {sheet.sheet !== undefined && <Checkbox name={nameOf(sheet)} label="Leave this sheet out" />}
    </fieldset>
  );
}

/** A drop-down for each column that is not known and, on request, for the others. */
export function ColumnChoices({ columns: { sheets, tables } }: { columns: Columns }): ReactNode {
  const [showKnown, setShowKnown] = useState(false);
  const withHeaders = sheets.filter(({ columns }) => columns.length > 0);
  if (withHeaders.length === 0) return null;
  return (
    <section className="stack" aria-label="Columns">
      <h3>Columns</h3>
      {withHeaders.map((sheet) => (
        <SheetChoices key={nameOf(sheet)} sheet={sheet} tables={tables} showKnown={showKnown} />
      ))}
      <Checkbox
        label="Show the known columns too"
        checked={showKnown}
        onChange={({ target }) => setShowKnown(target.checked)}
      />
    </section>
  );
}
