import type { ReactNode } from "react";
import { Page } from "../shell/page.tsx";
import { NewSchedule } from "./new-schedule.tsx";
import { ScheduleTable } from "./schedule-table.tsx";

export function SchedulesPage(): ReactNode {
  return (
    <Page title="Schedules" aside={<NewSchedule />}>
      <div className="card">
        <ScheduleTable />
      </div>
    </Page>
  );
}
