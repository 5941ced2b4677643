import { AirsideClient, type Page, type Schedule, type SchedulePlan, type ScheduleRun } from "@airside/client";
import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { monthAfter } from "@airside/store/schedules/recurrence";
import { eventually } from "@airside/store/testing";
import { printRow } from "../measure.ts";
import { withRig } from "../service/rig.ts";
import { FIGURES, figuresOf, save, shortStaffed } from "./figures.ts";

/** Lets a schedule fire by the real clock on the built service, then runs it with the same data and with fewer attendants. */
export function measureSchedule(seconds: number, folder: string | undefined): Promise<void> {
  return withRig("postgres", async ({ cluster }) => {
    const client = new AirsideClient({ url: cluster.url });
    await Promise.all([cluster.start("worker"), cluster.start("worker")]);
    const due = new Date(Date.now() + 5000);
    const month = monthAfter(due, "UTC");
    const scenario = generateMonth({ pairings: 2000, desks: 6, month });
    const { id: scenarioId } = await client.request<{ id: string }>("POST", "/v1/scenarios", { body: scenario });
    const cron = `${due.getUTCSeconds()} ${due.getUTCMinutes()} ${due.getUTCHours()} * * *`;
    const body = { scenarioId, cron, month: "next", options: { timeLimitSeconds: seconds } };
    const path = `/v1/schedules/${(await client.request<Schedule>("POST", "/v1/schedules", { body })).id}`;

    async function report(name: string): Promise<void> {
      const run = await eventually(
        async () => (await client.request<Page<ScheduleRun>>("GET", `${path}/runs`)).items[0],
      );
      if (run.jobId === null) throw new Error(String(run.detail));
      await client.wait(run.jobId);
      const plan = await client.request<SchedulePlan<"crew">>("GET", `${path}/plan?month=${month}`);
      const late = ((Date.parse(run.createdAt) - Date.parse(run.dueAt)) / 1000).toFixed(2);
      printRow([name, run.manual ? "" : `${late} s`, run.outcome, String(plan.month), ...figuresOf(plan)]);
      save(folder, `schedule ${name}`, await client.scenario(plan.jobId), plan);
    }

    printRow(["run", "fired after", "outcome", "month", ...FIGURES], true);
    await report("by the clock");
    await client.request("POST", `${path}/run`);
    await report("same data");
    await client.request("PUT", `/v1/scenarios/${scenarioId}`, { body: shortStaffed(scenario, 0) });
    await client.request("POST", `${path}/run`);
    await report("a desk loses 10%");
  });
}
