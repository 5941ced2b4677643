import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { lateMorning } from "../../apps/web/src/testing/late-morning.ts";
import { button, expectAccessible, expectText, type Pages, region, table, textFile } from "../testing/browser.ts";
import { airside, ROOT } from "../testing/command.ts";
import { endless } from "../testing/scenarios.ts";

const twoDesks = { kind: "crew", name: "Two desks", desks: ["North", "South"].map((id) => ({ id, attendants: 4 })) };

/** Two days with two destinations each, which two equal desks can share exactly. */
function fourPairings(month, rest = {}) {
  const alike = { service: "domestic", flightMinutes: 120, crewSize: 2, ...rest };
  return ["01", "02"].flatMap((day) =>
    ["OPO", "FAO"].map((destination) => ({
      id: `${month}-${day}-${destination}`,
      date: `${month}-${day}`,
      destination,
      ...alike,
    })),
  );
}

/** Each view, from an empty database on. */
export function testViews(pages: Pages): void {
  const example = (file) => JSON.parse(readFileSync(`${ROOT}examples/${file}`, "utf8"));

  async function solved(scenario, options = {}) {
    const { id } = await pages.client.submit({ scenario, options: { threads: 1, ...options } });
    return pages.client.wait(id);
  }

  test("an upload shows its faults by row, and solves once it is mended", async () => {
    const page = await pages.open("/", [422]);
    await page.getByText("No jobs yet").waitFor();
    const flights = (tail) =>
      textFile(
        "flights.csv",
        `Flight,Fra,Dest,STD,Minutes,Tail,Remark\nX1,LIS,MAD,2027-03-01 07:00,60,T1,a\nX2,MAD,LIS,2027-03-01 09:00,60,${tail},b\n`,
      );
    const drop = (...files) => page.getByLabel("Drop files here").setInputFiles(files);
    await drop(flights("T9"), textFile("aircraft.csv", "Id,Type,Airport\nT1,A320,LIS\n"));
    await expectText(table(page, "Faults")).toContain('lacks from. Unknown headers: "Fra"');
    await page.getByLabel("Fra", { exact: true }).selectOption("flights: from");
    await button(page, "Read again").click();
    await expectText(table(page, "Faults")).toContain('as in "Time zone: UTC"');
    await page.getByLabel("Time zone").fill("Europe/Madrid");
    await button(page, "Read again").click();
    await expectText(table(page, "Faults")).toMatch(/flights\.csv 3 Tail "T9"/);
    await expectAccessible(page);

    await drop(flights("T1"));
    await page.getByText("Columns left out: Remark.").waitFor();
    await expectText(table(page, "The first flights, as they were understood")).toContain(
      "X1 LIS MAD Mon 1 Mar 2027 06:00 UTC 1:00 T1",
    );
    await page.getByLabel("Time limit").first().selectOption("2 minutes");
    await button(page, "Solve").click();
    await page.getByRole("button", { name: "X2, MAD to LIS, scheduled 08:00: leaves 08:00 on T1" }).waitFor();
    const { items } = await pages.client.jobs();
    expect(items).toMatchObject([{ options: { timeLimitSeconds: 120 } }]);
  });

  test("an example solves from the start page, and its scenario can be deleted", async () => {
    const { name } = example("makespan-paper-2020.json");
    // A poll that is under way may find the scenario already gone.
    const page = await pages.open("/", [404]);
    await page.getByRole("radio", { name }).check();
    await button(page, "Solve the example").click();
    await page.getByText("Proved optimal", { exact: true }).and(page.locator("[role=status] > *")).waitFor();
    await expectText(region(page, "Summary")).toContain("Makespan 15 minutes");
    await page.getByRole("link", { name: "version 1" }).click();
    await button(page, "Delete").click();
    await button(page, "Delete the scenario").click();
    await page.getByRole("heading", { name: "Scenarios" }).waitFor();
    const { items } = await pages.client.request("GET", "/v1/scenarios");
    expect(items.map((scenario) => scenario.name)).not.toContain(name);
  });

  test("a running job shows its progress, and stopping it keeps the best plan", async () => {
    const { id } = await pages.client.submit({ scenario: endless, options: { timeLimitSeconds: 600, threads: 1 } });
    const page = await pages.open(`/jobs/${id}`);
    const chart = page.getByRole("img", { name: /^Best objective [\d,]+ and bound [\d,]+ after/ });
    const first = await chart.getAttribute("aria-label");
    await expect.poll(() => chart.getAttribute("aria-label"), { timeout: 60_000 }).not.toBe(first);
    await button(page, "Stop and keep the best plan").click();
    await page.getByText("Stopped", { exact: true }).waitFor();
    const result = await pages.client.result(id);
    await expectText(region(page, "Summary")).toContain(`Makespan ${result.objective.toLocaleString("en-US")}`);

    await button(page, "Download").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "The result as JSON").click()]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(result);
  });

  test("a failed job shows its cause and its best plan, and Retry solves it again", async () => {
    const { id } = await pages.client.submit({ scenario: endless, options: { timeLimitSeconds: 600, threads: 1 } });
    const page = await pages.open(`/jobs/${id}`);
    await region(page, "Timeline").waitFor();
    const failed = await vi.waitUntil(
      async () => {
        const job = await pages.client.job(id);
        if (job.status === "running") pages.killSolvers();
        return job.status === "failed" && job;
      },
      { timeout: 60_000 },
    );
    await expectText(page.getByRole("alert")).toMatch(/SIGKILL.* Retry starts it again/);
    await expectText(region(page, "Summary")).toContain(
      `Makespan ${failed.progress.objective.toLocaleString("en-US")}`,
    );
    await expectAccessible(page);
    const { stderr } = await airside(["result", id], { env: pages.env });
    expect(stderr).toMatch(/: failed, .*SIGKILL.*best plan so far/s);

    await button(page, "Retry").click();
    await page.getByText("Solving", { exact: true }).waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
    await button(page, "Stop and keep the best plan").click();
    const { status, attempts, progress } = await pages.client.wait(id);
    expect([status, attempts]).toEqual(["cancelled", failed.attempts + 1]);
    expect(progress.objective).toBeLessThanOrEqual(failed.progress.objective);
  });

  test("the Gantt chart shows what changed and why, by keyboard too, at an address of its own", async () => {
    const page = await pages.open(`/jobs/${(await solved(lateMorning)).id}`);
    const chart = region(page, "Gantt chart");
    await expectText(region(page, "Summary")).toMatch(/Cost 2,600 .* Saving 2,200/);
    await chart.getByRole("img", { name: "Maintenance at FNC, 10:00–12:00" }).waitFor();
    await expectText(page.getByRole("list", { name: "Changes to carry out" })).toMatch(
      /^Mon 1 Mar .*10:00 F3 LIS–OPO Swap to T2 from T1 .*10:30 F2 MAD–LIS Retime \+120 min, was 08:30$/,
    );

    await button(page, "Fit").focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await expectText(region(page, "Selected")).toMatch(
      /^F2 .* Recovered 10:30–11:30 on T1 .* Late inbound aircraft .*F1/,
    );
    await expectAccessible(page);
    await page.keyboard.press("ArrowDown");
    const swapped = chart.getByRole("button", { name: /^F3.*on T2, swapped from T1/ });
    await swapped.and(page.locator(":focus")).waitFor();
    const { width } = await swapped.boundingBox();
    await page.keyboard.press("+");
    expect((await swapped.boundingBox()).width / width).toBeCloseTo(1.5, 1);
    await page.keyboard.press("Escape");
    await region(page, "Selected").waitFor({ state: "detached" });
    // The keys go on from the bar that has the focus, which is alone in its row.
    await page.keyboard.press("Home");
    await expectText(region(page, "Selected")).toMatch(/^F3/);

    const aircraft = () => expect.poll(() => chart.locator("li strong").allInnerTexts(), { timeout: 60_000 });
    await aircraft().toEqual(["T1", "T2", "T3"]);
    await page.getByLabel("Only what changed").check();
    await aircraft().toEqual(["T1", "T2"]);
    await page.getByLabel("Search").fill("mad");
    await page.reload();
    await aircraft().toEqual(["T1"]);
    await expectText(region(page, "Selected")).toMatch(/^F3/);
  });

  test("a cause links to the inbound flight, though its aircraft has the id of another flight", async () => {
    const renamed = JSON.parse(JSON.stringify(lateMorning).replaceAll('"T1"', '"G1"'));
    const page = await pages.open(`/jobs/${(await solved(renamed)).id}?selected=F2`);
    await expectText(region(page, "Selected")).toMatch(/Aircraft G1 lands from F1 .* Show F1$/);
    await button(page, "Show F1").click();
    await expectText(region(page, "Selected")).toMatch(/^F1/);
  });

  test("a job without a plan, and an address without a job, say what to do next", async () => {
    const flights = lateMorning.flights.map((flight) => ({ ...flight, pinned: true, maxAddedDelayMinutes: 0 }));
    const page = await pages.open(`/jobs/${(await solved({ ...lateMorning, flights })).id}`, [404]);
    await expectText(page.getByRole("main")).toMatch(/No plan can keep all the rules .*F2.* upload a new version/);
    await page.goto("/jobs/nonsense");
    await expectText(page.getByRole("alert")).toMatch(/No job has that id.* Go to the start page/);
  });

  test("maintenance has a timeline for each team, and users' text stays text", async () => {
    const markup = '<img src="x" onerror="alert(1)">';
    const scenario = example("maintenance-delay.json");
    const job = await solved(
      { ...scenario, name: markup, teams: [...scenario.teams, { id: markup, types: [markup] }] },
      { maxIterations: 100 },
    );
    const page = await pages.open(`/jobs/${job.id}`);
    const timeline = region(page, "Timeline");
    await timeline.getByText(markup).first().waitFor();
    expect(await timeline.getByRole("listitem").getByRole("button").count()).toBe(scenario.aircraft.length);
    expect(await page.title()).toBe(`${markup} · Airside`);
    expect(await page.getByRole("main").locator("img").count()).toBe(0);
    await expectAccessible(page);
  });

  test("a crew schedule is made without cron, runs, shows what moved, and its plan is published", async () => {
    const tokyo = new Date(Date.now() + 9 * 3_600_000);
    const monthAfter = (ahead) =>
      new Date(Date.UTC(tokyo.getUTCFullYear(), tokyo.getUTCMonth() + ahead)).toISOString().slice(0, 7);
    // Two months, in case one ends while this runs.
    const pairings = [1, 2].flatMap((ahead) => fourPairings(monthAfter(ahead), { desk: "North" }));
    const { id } = await pages.client.request("POST", "/v1/scenarios", { body: { ...twoDesks, pairings } });

    const page = await pages.open("/schedules");
    await button(page, "New schedule").click();
    await page.getByLabel("At", { exact: true }).fill("03:30");
    await expectAccessible(page);
    await button(page, "Create the schedule").click();
    await expectText(region(page, "Summary")).toMatch(/^Next run .* 03:30 Asia\/Tokyo Runs Every day at 03:30/);
    const { items } = await pages.client.request("GET", "/v1/schedules");
    expect(items).toMatchObject([{ scenarioId: id, cron: "30 3 * * *", timezone: "Asia/Tokyo", month: "next" }]);

    await button(page, "Change").click();
    await page.getByLabel("Days").selectOption("Monday to Friday");
    await button(page, "Save").click();
    await expectText(region(page, "Summary")).toContain("Monday to Friday at 03:30");
    await button(page, "Pause").click();
    await expectText(region(page, "Summary")).toContain("Next run Paused");
    await button(page, "Run now").click();
    await table(page, "Past runs").getByRole("link", { name: "Open" }).first().click();
    await button(page, "Publish").waitFor();
    await expectText(table(page, "Hours for each attendant")).toContain("North 2 0 2.0 × 4 South 2 0 2.0 × 4");
    await expectText(table(page, "Desks against days")).toBe("Desk 01 02 North 0 0 South 0 0");
    await expectText(table(page, "Moved pairings")).toMatch(/Why( \S+ \S+ \S+ North South North was .+?){2}$/);
    await expectAccessible(page);

    await button(page, "Publish").click();
    await button(page, "Pin these desks").click();
    await expectText(page.getByRole("dialog")).toContain("Version 2 pins 4 pairings.");
    const { scenario } = await pages.client.request("GET", `/v1/scenarios/${id}`);
    const pinnedDesks = scenario.pairings.filter(({ pinned }) => pinned).map(({ desk }) => desk);
    expect(pinnedDesks.sort()).toEqual(["North", "North", "South", "South"]);
  });

  test("a weight search shows its Pareto choices, each of which opens", async () => {
    const { id } = await pages.client.request("POST", "/v1/scenarios", {
      body: { ...twoDesks, pairings: fourPairings("2027-03") },
    });
    const page = await pages.open(`/scenarios/${id}`);
    await button(page, "Find trade-offs").click();
    await page.getByLabel("Sets of weights").fill("2");
    await page.getByRole("dialog").getByLabel("Time limit").selectOption("30 seconds");
    await button(page, "Search").click();
    await page.getByText("Finished · 2 of 2 splits").waitFor();
    await expectText(table(page, "Pareto choices")).toMatch(/Split \d 0.00% \/ 0.00% best/);
    await expectAccessible(page);
    await table(page, "Pareto choices").getByRole("link").first().click();
    await button(page, "Publish").waitFor();
  });
}
