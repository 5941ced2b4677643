import type { Scenario } from "@airside/core";
import { type ReactNode, useMemo, useState } from "react";
import { figure, inWords } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { useParam } from "../common/use-param.ts";
import { show } from "../jobs/differences.ts";
import { Empty } from "../ui/notice.tsx";
import { Table } from "../ui/table.tsx";
import { ZoneSelect } from "../ui/zone-select.tsx";
import { settingsOf } from "./settings.ts";

type Entry = Record<string, unknown>;

/** A matrix can be 50,000 wide. */
const MAX_COLUMNS = 100;

/** The entries of a list go by their number, and those of a record by their key, unless they have an id. */
function entriesOf(table: object): Entry[] {
  return Object.entries(table).map(([key, entry]): Entry => {
    const head = Array.isArray(table) ? { no: Number(key) + 1 } : { name: key };
    if (Array.isArray(entry))
      return { ...head, ...Object.fromEntries(entry.slice(0, MAX_COLUMNS).map((cell, at) => [`#${at + 1}`, cell])) };
    if (typeof entry !== "object") return { ...head, value: entry };
    return Array.isArray(table) ? entry : { ...head, ...entry };
  });
}

/** The scenario's lists, one at a time, with a search. */
export function InputTables({ scenario }: { scenario: Scenario }): ReactNode {
  const [wanted, choose] = useParam("table");
  const [query, setQuery] = useState("");
  const clock = useClock();
  const groups = new Set(settingsOf(scenario).map(({ group }) => group));
  const tables = Object.entries(scenario).filter(([name, value]) => typeof value === "object" && !groups.has(name));
  const [name, table] = tables.find(([candidate]) => candidate === wanted) ?? tables[0];
  const entries = useMemo(() => entriesOf(table), [table]);
  const columns = useMemo(() => [...new Set(entries.flatMap(Object.keys))], [entries]);
  const found = useMemo(() => {
    const sought = query.trim().toLowerCase();
    return sought === ""
      ? entries
      : entries.filter((entry) => show(Object.values(entry)).toLowerCase().includes(sought));
  }, [entries, query]);
  return (
    <div className="input-tables">
      <div className="row padded">
        <select aria-label="Table" value={name} onChange={({ target }) => choose(target.value)}>
          {tables.map(([field, value]) => (
            <option key={field} value={field}>
              {inWords(field)} ({figure(Object.keys(value).length)})
            </option>
          ))}
        </select>
        <input
          type="search"
          aria-label="Search the table"
          placeholder="Search"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <span className="push">
          <ZoneSelect />
        </span>
      </div>
      {found.length === 0 ? (
        <Empty title={entries.length === 0 ? "The table is empty" : "Nothing matches"} />
      ) : (
        <Table<Entry>
          key={name}
          label={inWords(name)}
          items={found}
          columns={columns.map((field) => ({
            title: inWords(field),
            numeric: entries.some((entry) => typeof entry[field] === "number"),
            cell: (entry) => clock.shorten(show(entry[field] ?? ""), "moment"),
          }))}
        />
      )}
      {columns.includes(`#${MAX_COLUMNS}`) && (
        <p className="padded muted">Only the first {MAX_COLUMNS} columns are shown.</p>
      )}
    </div>
  );
}
