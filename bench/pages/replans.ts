import type { AirsideClient } from "@airside/client";
import type { Scenario } from "@airside/core";
import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import { nowOf } from "@airside/core/kinds/fleet/terms";
import type { Page } from "playwright-core";

/** Plays a day on the pages, and gives the seconds from each press to the first plan on the screen and to the last. */
export async function timeReplans(page: Page, client: AirsideClient, scenario: Scenario<"fleet">): Promise<string[][]> {
  const rows = [["Replan", "First plan s", "Last plan s", "Status"]];
  const button = (name: string): ReturnType<Page["locator"]> => page.getByRole("button", { name, exact: true });
  const jobId = (): string => new URL(page.url()).pathname.split("/")[2];
  const typed = (minute: number): string =>
    typeof scenario.flights[0].departure === "string"
      ? new Date(minute * 60_000).toISOString().slice(0, 16)
      : String(minute);

  async function accept(): Promise<void> {
    await button("Accept").click();
    await page.getByText("In force", { exact: true }).waitFor();
  }

  async function timed(name: string, press: string): Promise<void> {
    const [before, began] = [jobId(), performance.now()];
    const seconds = (): string => ((performance.now() - began) / 1000).toFixed(1);
    await button(press).click();
    await page.waitForURL(({ pathname }) => !pathname.includes(before));
    await page.waitForSelector("button.bar");
    const first = seconds();
    await button("Accept").waitFor();
    rows.push([name, first, seconds(), (await client.result(jobId())).status]);
    await accept();
  }

  async function event(name: string, knownAt: number, label: string, subject: string): Promise<void> {
    await page.getByRole("tab", { name: "Event" }).click();
    await page.getByLabel("Known at").fill(typed(knownAt));
    await page.getByRole("combobox", { name: "Event" }).selectOption(name);
    await page.getByLabel(label, { exact: true }).fill(subject);
    await button("Add event").click();
    await timed(name, "Replan");
  }

  /** The first flight of the plan on the screen that leaves after a minute. */
  async function next(minute: number): Promise<{ flight: string; aircraft: string }> {
    const { legs = [] } = await client.result<"fleet">(jobId());
    const [{ flight = "", aircraft }] = legs
      .filter((leg) => leg.flight !== undefined && toMinute(leg.departure) > minute)
      .sort((a, b) => toMinute(a.departure) - toMinute(b.departure));
    return { flight, aircraft };
  }

  const departures = scenario.flights.map(({ departure }) => toMinute(departure)).sort((a, b) => a - b);
  const after = (share: number): number => Math.max(nowOf(scenario), departures[Math.floor(share * departures.length)]);
  const [[hub]] = [...groupBy(scenario.flights, ({ from }) => from)].sort(([, a], [, b]) => b.length - a.length);

  await page.goto(`/jobs/${(await client.submit({ scenario })).id}`);
  await accept();
  await event("An aircraft out", after(0.2), "Aircraft", (await next(after(0.2))).aircraft);
  await page.goto(`/jobs/${jobId()}?selected=${encodeURIComponent((await next(after(0.3))).flight)}`);
  await page.getByText("In force", { exact: true }).waitFor();
  await page.locator(".bar[aria-pressed=true]").press("Shift+ArrowRight");
  await timed("A move by hand", "Keep this and replan the rest");
  await event("A further delay", after(0.4), "Flight", (await next(after(0.4))).flight);
  await event("A cancellation", after(0.5), "Flight", (await next(after(0.5))).flight);
  await event("An airport limit", after(0.6), "Airport", hub);
  return rows;
}
