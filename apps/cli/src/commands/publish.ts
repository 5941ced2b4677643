import { writeFileSync } from "node:fs";
import type { Publication, StoredScenario } from "@airside/client";
import { counted, formatNumber, listed, printable } from "@airside/core/common/format";
import type { Command } from "commander";
import { connect } from "../connect.ts";
import { UsageError } from "../failure.ts";
import { printJson, toJson } from "../json.ts";
import { spreadsheetFormat, writableFile } from "../output.ts";

interface Flags {
  keepHoldBack?: boolean;
  json?: boolean;
  output?: string;
}

async function run(jobId: string, { keepHoldBack, json, output }: Flags): Promise<void> {
  if (spreadsheetFormat(output)) throw new UsageError("--output saves JSON. `airside convert` makes a workbook of it.");
  const path = `/v1/jobs/${encodeURIComponent(jobId)}/publish`;
  const publication = await connect().request<Publication>("POST", path, { body: { keepHoldBack }, repeatable: true });
  const { id, version, pinned, skipped } = publication;
  if (output !== undefined) {
    const { scenario } = await connect().request<StoredScenario>("GET", `/v1/scenarios/${id}?version=${version}`);
    writeFileSync(output, toJson(scenario));
  }
  if (json) return printJson(publication);
  console.log(`Pinned ${counted(pinned, "pairing")} in version ${version} of scenario ${id}.`);
  if (skipped.length === 0) return;
  console.log(
    printable(`Skipped ${formatNumber(skipped.length)} that it no longer has or pins elsewhere: ${listed(skipped)}`),
  );
}

export function addPublish(program: Command): void {
  program
    .command("publish")
    .description("pin a crew job's plan in a new version of its scenario")
    .argument("<job>", "the job's id")
    .option("--keep-hold-back", "go on holding back; by default the next solve places what was held back")
    .option("-o, --output <file>", "also save that version, as JSON", writableFile)
    .option("--json", "print the API's answer")
    .action(run);
}
