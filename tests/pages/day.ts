import { expect, test } from "vitest";
import { lateMorning } from "../../apps/web/src/testing/late-morning.ts";
import { button, expectAccessible, expectText, type Pages, region } from "../testing/browser.ts";
import { airside } from "../testing/command.ts";

const at = (time) => `2027-03-01T${time}:00Z`;
const flight = (id, from, to, time, aircraft) => ({ id, from, to, departure: at(time), minutes: 60, aircraft });

/** The late morning, and an afternoon in which T1 and T4 each fly out and back. T5 is spare. */
const wholeDay = {
  ...lateMorning,
  ferries: "network",
  aircraft: [
    ...lateMorning.aircraft,
    ...["T4", "T5"].map((id) => ({ id, type: "A321", airport: "LIS", turnMinutes: 30 })),
  ],
  flights: [
    ...lateMorning.flights,
    flight("H1", "LIS", "MAD", "11:00", "T4"),
    flight("H2", "MAD", "LIS", "12:30", "T4"),
    flight("H3", "LIS", "FAO", "14:30", "T4"),
    flight("H4", "FAO", "LIS", "16:30", "T4"),
    flight("J1", "LIS", "MAD", "17:00", "T1"),
  ],
};

/** A controller's day. */
export function testDay(pages: Pages): void {
  const list = (page, name) => page.getByRole("list", { name, exact: true });
  const bar = (page, id) => region(page, "Gantt chart").getByRole("button", { name: new RegExp(`^${id}\\b`) });
  const jobOn = (page) => new URL(page.url()).pathname.split("/")[2];
  const stored = (id) => pages.client.request("GET", `/v1/scenarios/${id}`);

  async function opened(scenario, query = "", refusals = []) {
    const job = await pages.client.wait((await pages.client.submit({ scenario, options: { threads: 1 } })).id);
    return { job, page: await pages.open(`/jobs/${job.id}${query}`, refusals) };
  }

  /** Presses a button that opens another job, and waits until that has ended. */
  async function moveOn(page, name) {
    const before = jobOn(page);
    await button(page, name).click();
    await page.waitForURL(({ pathname }) => !pathname.includes(before));
    await page.getByText(/^(Draft|In force)$/).waitFor();
  }

  async function replanFor(page, knownAt, event, fields) {
    await page.getByRole("tab", { name: "Event" }).click();
    await page.getByLabel("Known at").fill(`2027-03-01T${knownAt}`);
    await page.getByRole("combobox", { name: "Event" }).selectOption(event);
    for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
    await button(page, "Add event").click();
    await moveOn(page, "Replan");
  }

  async function accept(page) {
    await button(page, "Accept").click();
    await page.getByText("In force", { exact: true }).waitFor();
  }

  /** Every leg of the page's job that leaves before a time, whether it has left or is planned. */
  async function legsBefore(page, time) {
    const [{ flights }, { legs }] = await Promise.all([
      pages.client.scenario(jobOn(page)),
      pages.client.result(jobOn(page)),
    ]);
    const gone = flights.map(({ id, aircraft, actualDeparture }) => ({
      flight: id,
      aircraft,
      departure: actualDeparture,
    }));
    return [...gone, ...legs]
      .filter(({ departure }) => departure < at(time))
      .map(({ flight, aircraft, departure }) => `${flight} ${aircraft} ${departure}`)
      .sort();
  }

  test("plan, accept, a breakdown at 14:00, a hand move, accept, a delay at 15:00", async () => {
    const { job, page } = await opened(wholeDay);
    await accept(page);
    const morning = await legsBefore(page, "14:00");
    expect(morning).toHaveLength(6);

    await replanFor(page, "14:00", "An aircraft out", { Aircraft: "T4", "Until (UTC)": "2027-03-01T23:00" });
    await expectText(list(page, "Changes to carry out")).toMatch(/H3 LIS–FAO Swap to T5 from T4 .*H4/);
    expect(await legsBefore(page, "14:00")).toEqual(morning);
    expect((await stored(job.scenarioId)).version).toBe(2);

    await button(page, "Fit").click();
    const { x, y, width } = await bar(page, "H3").boundingBox();
    await page.mouse.move(x + 5, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + 5 + width / 3, y + 5, { steps: 3 });
    await page.mouse.up();
    await expectText(region(page, "Moved by hand")).toMatch(
      /^H3 pinned to T5 at 14:50 .* Costs 3,400 \(\+400\) and keeps every rule/,
    );
    await expectAccessible(page);
    await moveOn(page, "Keep this and replan the rest");
    await accept(page);
    const afternoon = await legsBefore(page, "15:00");
    expect(afternoon).toEqual([...morning, `H3 T5 ${at("14:50")}`].sort());

    await replanFor(page, "15:00", "A further delay", { Flight: "H4" });
    await bar(page, "H4 \\+60").waitFor();
    await expectText(region(page, "Summary")).toMatch(/^Cost of the day 4,600 /);
    expect(await legsBefore(page, "15:00")).toEqual(afternoon);

    const { stdout } = await airside(["accept", jobOn(page), "--now", at("16:00")], { env: pages.env });
    expect(stdout).toContain("Version 4");
    await page.goto(`/scenarios/${job.scenarioId}`);
    await expectText(page.getByRole("table", { name: "History" })).toMatch(
      /Version 4, shown Known at 15:00: H4 is delayed 60 min, to 17:30 Plan accepted at 16:00 .* Version 3 Known at 14:00: T4 is out 14:00–23:00 H3 pinned to T5 at 14:50 Plan accepted at 14:00 .* Version 1 Created/,
    );
    const jobs = page.getByRole("table", { name: "Jobs" });
    for (const name of ["Plan for version 1", "T4 is out"]) await jobs.getByLabel(name).check();
    await expectAccessible(page);
    await button(page, "Compare the two ticked").click();
    await expectText(page.getByRole("table", { name: "Differences in the plan" })).toContain(
      "H3 T4, Mon 1 Mar 14:30 T5, Mon 1 Mar 14:30",
    );
  });

  test("a flight is moved and cancelled by keyboard, in another time zone, and the plan accepted as it is", async () => {
    const { job, page } = await opened(lateMorning, "?order=listed");
    await page.getByLabel("Show times in").selectOption("Asia/Tokyo");
    await button(page, "Accept").waitFor();
    await bar(page, "F3").click();
    await page.keyboard.press("Shift+ArrowUp");
    await expectText(region(page, "Moved by hand")).toMatch(
      /^F3 pinned to T1 .* breaks \d rules? Flight F\d on T1 leaves/,
    );
    expect(await button(page, "Accept as it is").isDisabled()).toBe(true);
    await page.keyboard.press("Shift+ArrowDown");
    await page.keyboard.press("Shift+ArrowRight");
    await expectText(list(page, "Moves")).toBe("F3 pinned to T2 at 19:05");
    await page.keyboard.press("Delete");
    await expectText(region(page, "Moved by hand")).toMatch(/^F3 cancelled by hand .* Costs 7,400 \(\+4,800\)/);
    await moveOn(page, "Accept as it is");
    expect((await stored(job.scenarioId)).scenario.flights[2]).toMatchObject({ id: "F3", cancelled: true });
  });

  test("an alternative opens as a draft at the true costs, and cannot overwrite newer settings", async () => {
    const { job, page } = await opened(lateMorning, "", [412]);
    await button(page, "Alternatives").click();
    await expectText(page.getByRole("table", { name: "Alternatives" })).toContain(
      "Cost 2,600 4,800 This plan This plan Difference +2,200",
    );
    await expectAccessible(page);
    await moveOn(page, "Open: Fewest changes");
    await expectText(region(page, "Summary")).toMatch(/^Cost 4,800 /);
    const draft = page.url();

    await page.goto(`/scenarios/${job.scenarioId}?tab=settings`);
    await page.getByLabel("Swap", { exact: true }).fill("350");
    await expectAccessible(page);
    await button(page, "Save as version 2").click();
    await expectText(page.getByRole("table", { name: "History" })).toContain("Version 2, shown Swap set to 350");
    expect((await stored(job.scenarioId)).scenario).toEqual({ ...lateMorning, costs: { swap: 350 } });
    await page.getByRole("tab", { name: "Tables" }).click();
    await page.getByLabel("Table", { exact: true }).selectOption("flights");
    await page.getByLabel("Search the table").fill("opo");
    await expectText(page.getByRole("table", { name: "Flights" })).toMatch(
      /minutes F3 LIS OPO Mon 1 Mar 10:00 60 T1\s*$/,
    );

    await page.getByRole("tab", { name: "Costs and settings" }).click();
    await page.getByLabel("Swap", { exact: true }).fill("1");
    await pages.client.request("PUT", `/v1/scenarios/${job.scenarioId}`, { body: lateMorning });
    await button(page, "Save as version 3").click();
    await expectText(page.getByRole("alert")).toContain("now at version 3");
    await page.goto(draft);
    await page.getByText("Out of date").waitFor();
    expect(await button(page, "Accept").count()).toBe(0);
  });

  test("a flight shows its crew and connections, and there are lists to hand on", async () => {
    const scenario = {
      ...lateMorning,
      flights: [...lateMorning.flights, flight("F4", "LIS", "OPO", "12:30", "T1")],
      itineraries: [
        { id: "via-LIS", passengers: 3, flights: ["F2", "F3"] },
        { id: "direct", passengers: 100, flights: ["F3"] },
      ],
      duties: [{ id: "D1", flights: ["F1", "F2"], endBy: at("11:00") }],
      costs: { reliefCrew: 100 },
    };
    const { page } = await opened(scenario, "?tab=people&selected=F2");
    await expectText(list(page, "Rebookings")).toMatch(
      /^3 passengers from MAD to OPO via-LIS Booked on F2, F3, now on F2, F4, 150 min late/,
    );
    await expectText(list(page, "Relief calls")).toMatch(/for F\d Takes over D1/);
    await expectText(region(page, "Selected")).toMatch(
      /Crew .*D1.* Connect to F3 to OPO: 3 passengers, missed F4 to OPO: 3 passengers, 60 min$/,
    );
    await expectAccessible(page);
  });

  test("paper gets every aircraft and change, and a narrow window the details where they can be seen", async () => {
    const copies = (items) => Array.from({ length: 120 }, (_, copy) => items(copy)).flat();
    const large = {
      ...lateMorning,
      aircraft: copies((copy) => ({ id: `T${copy}`, type: `X${copy}`, turnMinutes: 30 })),
      flights: copies((copy) =>
        lateMorning.flights.slice(0, 2).map((one) => ({ ...one, id: `${one.id}-${copy}`, aircraft: `T${copy}` })),
      ),
    };
    const { page } = await opened(large);
    await bar(page, "F1-0").waitFor();
    await page.evaluate('dispatchEvent(new Event("beforeprint"))');
    await page.emulateMedia({ media: "print" });
    expect(await page.locator('.bar[data-look="late"]:visible:not(.legend *)').count()).toBe(240);
    expect(await list(page, "Changes to carry out").getByRole("button").count()).toBe(120);
    await page.emulateMedia({ media: "screen" });
    await page.evaluate('dispatchEvent(new Event("afterprint"))');

    await page.setViewportSize({ width: 390, height: 780 });
    await page.getByLabel("Search").fill("F2-119");
    await expectText(list(page, "Changes to carry out")).toMatch(/^Mon 1 Mar Retime F2-119 .* was 08:30$/);
    await bar(page, "F1-119").click();
    const { y, height } = await region(page, "Selected").boundingBox();
    expect([y > 0, Math.round(y + height)]).toEqual([true, 780]);
  });
}
