import { counted } from "@airside/core/common/format";
import type { FileFault } from "@airside/core/tables/report";
import type { ReactNode } from "react";
import { Notice } from "../ui/notice.tsx";
import { Table } from "../ui/table.tsx";
import { withLabels } from "./read-options.tsx";

const PLACE_IN_FILE = /^(, sheet "[^"]*")?(, row \d+)?(, column "[^"]*")?: (\/\S*: )?/;

/** A fault's sentence opens with its place, which the table has columns for. */
function sentenceOf({ detail, file }: FileFault): string {
  return file !== undefined && detail.startsWith(file) ? detail.slice(file.length).replace(PLACE_IN_FILE, "") : detail;
}

/** What is wrong in a user's files, a fault a row. */
export function Faults({ faults }: { faults: FileFault[] }): ReactNode {
  return (
    <div className="stack faults">
      <Notice
        tone="bad"
        title={`${counted(faults.length, "fault")}; nothing was saved. Mend the files and drop them again.`}
      />
      <Table
        label="Faults"
        items={faults}
        columns={[
          { title: "File", cell: ({ file, sheet }) => withLabels([file, sheet].filter(Boolean).join(", ")) },
          { title: "Row", numeric: true, cell: ({ row }) => row },
          { title: "Column", cell: ({ column, pointer }) => column ?? pointer },
          { title: "Fault", cell: (fault) => withLabels(sentenceOf(fault)) },
        ]}
      />
    </div>
  );
}
