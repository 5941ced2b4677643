import type { Job } from "@airside/client";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { path } from "../api/connection.ts";
import { shortId } from "../common/format.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { DownloadButton } from "../ui/download-button.tsx";
import { titleOf } from "./job-columns.tsx";

export function Downloads({ job }: { job: Job }): ReactNode {
  const base = path`/v1/jobs/${job.id}`;
  const files = [
    { text: "Excel workbook", route: "result.xlsx", ending: ".xlsx" },
    { text: "The plan as CSV", route: "result.csv", ending: ".csv" },
    ...(job.kind === "fleet" && job.progress.objective !== null
      ? [{ text: "The changes as CSV", route: "result.csv?sheet=Changes", ending: " changes.csv" }]
      : []),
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
        <DownloadButton key={route} source={`${base}/${route}`} name={`${titleOf(job)} ${shortId(job.id)}${ending}`}>
          {text}
        </DownloadButton>
      ))}
    </DialogButton>
  );
}
