import { readFileSync } from "node:fs";
import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { monthAfter } from "@airside/store/schedules/recurrence";
import { expect, test } from "vitest";
import { button, expectAccessible, expectText, type Pages, table } from "../testing/browser.ts";
import { ROOT } from "../testing/command.ts";

/** A crew planner's morning, and a shift lead's. */
export function testMornings(pages: Pages): void {
  const call = (method, route, body?) => pages.client.request(method, route, { body });
  const options = { threads: 1, maxIterations: 5000, timeLimitSeconds: 100 };

  /** Presses a button that starts a job, and waits until that job has ended. */
  async function startJob(page, name) {
    const before = page.url();
    await button(page, name).click();
    await page.waitForURL((url) => url.href !== before && url.search === "");
    return pages.client.wait(page.url().split("/").at(-1));
  }

  test("the crew planner limits moves, reads what the night changed, and moves a pairing", async () => {
    // Two months, in case one ends while this runs.
    const soon = [0, 1].map((days) => monthAfter(new Date(Date.now() + days * 86_400_000), "Asia/Tokyo"));
    const months = [...new Set(soon)].map((month) =>
      generateMonth({ pairings: 60, desks: 3, destinations: 6, days: 10, month }),
    );
    const scenario = { ...months[0], pairings: months.flatMap(({ pairings }) => pairings) };
    const { id } = await call("POST", "/v1/scenarios", {
      ...scenario,
      pairings: [{ ...scenario.pairings[0], date: "2020-01-01" }],
    });
    const page = await pages.open("/schedules");
    await button(page, "New schedule").click();
    await expectText(page.getByRole("dialog")).toMatch(/Next month, \S+, has no pairings.* It has pairings in 2020-01/);
    await page.getByLabel("Most pairings that a run may move").fill("6");
    await button(page, "Create the schedule").click();
    await page.getByText("At most 6").waitFor();
    const schedule = `/v1/schedules/${page.url().split("/").at(-1)}`;
    await call("PATCH", schedule, { options });

    async function runOn(data) {
      await call("PUT", `/v1/scenarios/${id}`, data);
      return pages.client.wait((await call("POST", `${schedule}/run`)).id);
    }
    await runOn(scenario);
    const [removed, altered, ...others] = scenario.pairings;
    const leave = { first: `${soon[0]}-03`, last: `${soon[0]}-08`, attendants: 3 };
    const job = await runOn({
      ...scenario,
      desks: scenario.desks.with(0, { ...scenario.desks[0], absences: [leave] }),
      pairings: [
        { ...removed, id: "extra", date: `${soon[0]}-09` },
        { ...altered, crewSize: 7, flightMinutes: 99 },
        ...others,
      ],
    });
    expect(await pages.client.scenario(job.id)).toMatchObject({ maxMoves: 6 });

    await page.goto(`/jobs/${job.id}`);
    await page.getByText("4 changes since the last run").waitFor();
    await expectText(table(page, "Changes in the data")).toContain("Leave desk-1 3 attendants away from");
    const moved = table(page, "Moved pairings");
    await expectText(moved).toMatch(/extra \S+ \S+ – desk-\d New pairing/);
    await expectText(moved).toContain("– Removed from the month");
    await expectText(moved).toMatch(/desk-\d was \S+ (over|under) its share of/);
    await expectText(table(page, "Balance before and after")).toMatch(/This plan Hours \S+% \S+% \S+%/);
    await expectAccessible(page);
    const sheet = await page.request.get(`/v1/jobs/${job.id}/result.csv?sheet=Data changes`);
    expect(await sheet.text()).toContain("Pairing added,extra");

    await table(page, "Hours for each attendant").getByRole("link", { name: "desk-2" }).click();
    const { assignments } = await pages.client.result(job.id);
    const [given, kept] = assignments.filter(({ desk }) => desk === "desk-2").map(({ pairing }) => pairing);
    await page.getByLabel(`Desk of ${given}`, { exact: true }).selectOption("desk-3");
    await page.getByLabel(`Pin ${kept}`, { exact: true }).check();
    await expectAccessible(page);
    await startJob(page, "Save 2 changes and solve again");
    await expectText(moved).toMatch(new RegExp(`${given} \\S+ \\S+ desk-2 desk-3 Pinned there`));
    await expectText(table(page, "Changes in the data")).toContain(`${kept} pin none → desk-2`);
  });

  test("a pairing is moved in a plan that no schedule made, and few others follow", async () => {
    const scenario = generateMonth({ pairings: 60, desks: 3, destinations: 6, days: 10 });
    const job = await pages.client.wait((await pages.client.submit({ scenario, options })).id);
    const { pairing } = (await pages.client.result(job.id)).assignments.find(({ desk }) => desk === "desk-1");
    const page = await pages.open(`/jobs/${job.id}?desk=desk-1`);
    await page.getByLabel(`Desk of ${pairing}`, { exact: true }).selectOption("desk-2");
    const next = await startJob(page, "Save 1 change and solve again");
    const { assignments, moves } = await pages.client.result(next.id);
    expect(assignments).toContainEqual({ pairing, desk: "desk-2" });
    expect(moves.length).toBeLessThan(30);
  });

  test("the shift lead reports progress, replans, prints the queues and sends the times to the fleet", async () => {
    const at = (clock) => `2027-01-12T${clock}:00Z`;
    const scenario = JSON.parse(readFileSync(`${ROOT}examples/maintenance-delay.json`, "utf8"));
    scenario.teams[0].shifts = [
      { from: at("05:00"), to: at("07:30") },
      { from: at("07:50"), to: at("14:00") },
    ];
    const job = await pages.client.wait((await pages.client.submit({ scenario, options })).id);
    const aircraft = ["AS-322", "AS-900"].map((id) => ({ id, type: "A321", airport: "LIS" }));
    const fleet = await call("POST", "/v1/scenarios", { kind: "fleet", now: at("06:00"), aircraft, flights: [] });
    const page = await pages.open(`/jobs/${job.id}`);
    await page.getByRole("img", { name: "Airbus-1 is off shift from 07:30 until 07:50" }).first().waitFor();
    const queues = table(page, "Queues");
    await expectText(queues).toContain("Airbus-1 1. AS-321 05:40–06:35 Under way");

    await button(page, "Update and replan").click();
    await page.getByLabel("Time now").fill("2027-01-12T06:40");
    await page.getByLabel("State of AS-321").selectOption("Done");
    await page.getByLabel("State of AS-201").selectOption("Started");
    await page.getByLabel("Start of AS-201").fill("2027-01-12T06:05");
    await page.getByLabel("Mixed-2 is off").check();
    await button(page, "Add an aircraft").click();
    await page.getByLabel("New aircraft").fill("AS-900");
    await page.getByLabel("Type", { exact: true }).fill("A321");
    await page.getByLabel("Minutes of work").fill("25");
    await expectAccessible(page);
    const next = await startJob(page, "Replan");
    await expectText(queues).toContain("AS-900");
    const { assignments } = await pages.client.result(next.id);
    expect(assignments.map((one) => one.aircraft)).not.toContain("AS-321");
    expect(assignments.filter(({ team }) => team === "Mixed-2")).toMatchObject([
      { aircraft: "AS-201", start: at("06:05") },
    ]);
    await button(page, "Send to fleet").waitFor();

    await page.emulateMedia({ media: "print" });
    expect([await queues.getByText("AS-191").isVisible(), await button(page, "Print").isVisible()]).toEqual([
      true,
      false,
    ]);
    await page.emulateMedia({ media: "screen" });

    await button(page, "Send to fleet").click();
    await button(page, "Set the ready times").click();
    await expectText(page.getByRole("dialog")).toContain("2 ready times set");
    const ends = aircraft.map(({ id }) => ({ id, readyAt: assignments.find((one) => one.aircraft === id).end }));
    expect((await call("GET", `/v1/scenarios/${fleet.id}`)).scenario.aircraft).toMatchObject(ends);
  });
}
