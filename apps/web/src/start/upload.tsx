import type { ScenarioSummary } from "@airside/client";
import { ApiError } from "@airside/client";
import { counted, formatNumber } from "@airside/core/common/format";
import type { FileFault, Preview, Understanding } from "@airside/core/tables/report";
import { useMutation } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { path, transfer } from "../api/connection.ts";
import { titleOf } from "../jobs/kind-views.ts";
import { SolveForm } from "../jobs/solve.tsx";
import { Failure } from "../ui/failure.tsx";
import { Notice } from "../ui/notice.tsx";
import { WholeTable } from "../ui/table.tsx";
import { DropZone } from "./drop-zone.tsx";
import { Faults } from "./faults.tsx";
import { ReadOptionsForm, withLabels } from "./read-options.tsx";
import { type GivenOptions, uploadForm } from "./upload-form.ts";

type Saved = ScenarioSummary & Understanding;

interface Reading {
  files: File[];
  options: GivenOptions;
  /** The scenario to add a version to. */
  into: string | undefined;
}

async function send({ files, options, into }: Reading): Promise<Saved> {
  const form = uploadForm(files, options);
  const response = await (into === undefined
    ? transfer("POST", "/v1/scenarios", form)
    : transfer("PUT", path`/v1/scenarios/${into}`, form));
  return response.json();
}

/** So that a person can catch a misreading before anything is solved. */
function FirstRows({ preview: { table, header, rows } }: { preview: Preview }): ReactNode {
  const label = `The first ${table}, as they were understood`;
  return (
    <div className="stack first-rows">
      <h3>{label}</h3>
      <WholeTable
        label={label}
        items={rows}
        columns={header.map((title, index) => ({ title, cell: (row: string[]) => row[index] }))}
      />
    </div>
  );
}

function Understood({ saved }: { saved: Saved }): ReactNode {
  const { id, version, tables, ignoredColumns, assumptions, preview } = saved;
  return (
    <>
      <Notice tone="good" title={`Saved as version ${version}`}>
        <p>
          <Link href={path`/scenarios/${id}`}>{titleOf(saved)}</Link>
          {tables
            .map(
              ({ table, rows, kept }) =>
                ` · ${table}: ${counted(rows, "row")}${kept === undefined ? "" : `, read as ${formatNumber(kept)}`}`,
            )
            .join("")}
        </p>
      </Notice>
      {ignoredColumns.length + assumptions.length > 0 && (
        <Notice tone="warn" title="Check how the files were read">
          {ignoredColumns.length > 0 && (
            <p>
              Columns left out: {ignoredColumns.map(({ column }) => column).join(", ")}. To use one, name it under "How
              to read the files".
            </p>
          )}
          {assumptions.map(({ detail }) => (
            <p key={detail}>{withLabels(detail)}</p>
          ))}
        </Notice>
      )}
      {preview && <FirstRows preview={preview} />}
      <SolveForm request={() => ({ scenarioId: id, version })} />
    </>
  );
}

/** Takes a user's files, shows their faults or how they were read, and offers to solve. With an id, adds a version. */
export function Upload({ scenarioId }: { scenarioId?: string }): ReactNode {
  const [reading, setReading] = useState<Reading>({ files: [], options: [], into: scenarioId });
  const { mutate, reset, data: saved, error, isPending } = useMutation({ mutationFn: send });
  const { files } = reading;
  const faults: FileFault[] = error instanceof ApiError ? error.faults : [];

  /** Reading the same files in another way mends the scenario that they made, rather than making a second. */
  function read(change: Partial<Reading>): void {
    const next = { ...reading, into: saved?.id ?? reading.into, ...change };
    setReading(next);
    if (next.files.length > 0) mutate(next);
    else reset();
  }

  /** Until the files are accepted, new ones join them, so that tables can come one at a time. */
  function take(dropped: File[]): void {
    const startsAfresh = saved !== undefined || [...files, ...dropped].some(({ name }) => /\.json$/i.test(name));
    const kept = startsAfresh ? [] : files.filter(({ name }) => !dropped.some((file) => file.name === name));
    // Columns and sheets that were named belong to the earlier files.
    const options = startsAfresh
      ? reading.options.filter(([name]) => name !== "map" && name !== "skip")
      : reading.options;
    read({ files: [...kept, ...dropped], options, into: scenarioId });
  }

  return (
    <div className="stack padded">
      <DropZone small={files.length > 0 || scenarioId !== undefined} onFiles={take} />
      {files.length > 0 && (
        <>
          <ul className="row chips" aria-label="Files">
            {files.map((file) => (
              <li key={file.name}>
                {file.name}
                <button
                  type="button"
                  className="button quiet"
                  aria-label={`Remove ${file.name}`}
                  onClick={() => read({ files: files.filter((other) => other !== file) })}
                >
                  <X />
                </button>
              </li>
            ))}
          </ul>
          {isPending && <Notice tone="busy" title="Reading…" />}
          {faults.length > 0 ? <Faults faults={faults} /> : <Failure error={error} onRetry={() => read({})} />}
          {saved && <Understood saved={saved} />}
        </>
      )}
      {/* Hidden rather than removed, so that it always shows the options in force. */}
      <div hidden={files.length === 0}>
        <ReadOptionsForm
          files={files}
          options={reading.options}
          needed={faults.some(({ option }) => option !== undefined)}
          onSubmit={(options) => read({ options })}
        />
      </div>
    </div>
  );
}
