import type { Job } from "@airside/client";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { path } from "../api/connection.ts";
import { useJobScenario } from "../api/queries.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { DownloadButton } from "../ui/download-button.tsx";
import { titleOf, viewOf } from "./kind-views.ts";

/** Offers a job's result in each format, and its scenario. */
export function Downloads({ job }: { job: Job }): ReactNode {
  const base = path`/v1/jobs/${job.id}`;
  const scenario = useJobScenario(job.id).data;
  const sheets = (job.progress.objective !== null && scenario && viewOf(job.kind).sheets?.(scenario)) || [];
  const files = [
    { text: "Excel workbook", route: "result.xlsx", ending: ".xlsx" },
    { text: "The plan as CSV", route: "result.csv", ending: ".csv" },
    ...sheets.map((sheet) => {
      const name = sheet.toLowerCase();
      return { text: `The ${name} as CSV`, route: path`result.csv?sheet=${sheet}`, ending: ` ${name}.csv` };
    }),
    { text: "The result as JSON", route: "result", ending: ".json" },
    { text: "The scenario as solved, as JSON", route: "scenario", ending: " scenario.json" },
  ];
  return (
    <DialogButton
      label={
        <>
          <Download /> Download
        </>
      }
      title="Download"
    >
      {files.map(({ text, route, ending }) => (
        <DownloadButton
          key={route}
          source={`${base}/${route}`}
          name={`${titleOf(job)} ${job.draft ? "draft of " : ""}v${job.version}${ending}`}
        >
          {text}
        </DownloadButton>
      ))}
    </DialogButton>
  );
}
