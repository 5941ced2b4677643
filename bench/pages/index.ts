// What the Gantt chart costs the browser on a large airline's plan; and on a given day, how soon each replan shows.
// `npm run bench -- pages [FLEET_SCENARIO.json]`
import { readFileSync, statSync } from "node:fs";
import { AirsideClient } from "@airside/client";
import type { Scenario } from "@airside/core";
import { formatNumber, formatTable } from "@airside/core/common/format";
import type { Page } from "playwright-core";
import { chromiumPath, launchChromium, newTab } from "../../tests/testing/chromium.ts";
import { DEFAULT_SHAPES, disruptedDay } from "../fleet/generate.ts";
import { percentile, withRig } from "../service/rig.ts";
import { timeReplans } from "./replans.ts";

const PATIENCE_MS = 120_000;
const LARGE = { ...DEFAULT_SHAPES[0], name: "large", aircraft: 550, hubs: 8, days: 2, maintenanceSlots: 30 };
const SCROLL_DOWN = 'document.querySelector(".timeline-scroller").scrollBy(0, 60)';
const NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";

interface Action {
  name: string;
  times: number;
  prepare?(): Promise<unknown>;
  act(turn: number): Promise<unknown>;
}

function actionsOn(page: Page, jobId: string, flight: string): Action[] {
  const focusOn = (selector: string) => (): Promise<void> => page.focus(selector);
  const open = async (): Promise<void> => {
    await page.goto(`/jobs/${jobId}`);
    await page.waitForSelector("button.bar");
  };
  const { keyboard } = page;
  return [
    { name: "Open the job", times: 1, act: open },
    { name: "Scroll 60 pixels", times: 100, act: () => page.evaluate(SCROLL_DOWN) },
    {
      name: "Select the flight below",
      times: 30,
      prepare: focusOn('.bar[tabindex="0"]'),
      act: () => keyboard.press("ArrowDown"),
    },
    { name: "Zoom", times: 20, act: (turn) => keyboard.press(turn % 4 < 2 ? "+" : "-") },
    {
      name: "Only what changed",
      times: 10,
      prepare: focusOn('.timeline [type="checkbox"]'),
      act: () => keyboard.press("Space"),
    },
    {
      name: "Type in the search box",
      times: 2 * flight.length,
      prepare: focusOn('[type="search"]'),
      act: (turn) => (turn < flight.length ? keyboard.type(flight[turn]) : keyboard.press("Backspace")),
    },
  ];
}

/** The CPU time of the page's main thread for each action, up to the frame that shows it. */
async function measure(page: Page, actions: Action[]): Promise<string[][]> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  async function spentMs(): Promise<number> {
    await page.evaluate(NEXT_FRAME);
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * Number(metrics.find(({ name }) => name === "TaskDuration")?.value);
  }
  const rows = [["Action", "Times", "Median ms", "Slowest"]];
  for (const { name, times, prepare, act } of actions) {
    await prepare?.();
    const costs: number[] = [];
    for (let turn = 0, before = await spentMs(); turn < times; turn++) {
      await act(turn);
      const after = await spentMs();
      costs.push(after - before);
      before = after;
    }
    rows.push([name, String(times), percentile(costs, 50).toFixed(1), Math.max(...costs).toFixed(1)]);
  }
  return rows;
}

export async function run([file]: string[]): Promise<void> {
  if (chromiumPath === undefined) return console.log("Skipped: install chromium, or name a browser in CHROMIUM.");
  const isGiven = file !== undefined && statSync(file, { throwIfNoEntry: false })?.isFile();
  const scenario: Scenario<"fleet"> = isGiven ? JSON.parse(readFileSync(file, "utf8")) : disruptedDay(LARGE);
  await withRig("postgres", async ({ cluster }) => {
    await cluster.start("worker");
    const client = new AirsideClient({ url: cluster.url });
    const { id } = await client.submit({ scenario, options: { algorithm: "baseline", timeLimitSeconds: 120 } });
    const { changes } = await client.waitForResult<"fleet">(id);
    if (changes === undefined) throw new Error("Doing nothing is no valid plan here, so there is no chart to draw.");
    const sizes = [scenario.flights, scenario.aircraft, changes].map(({ length }) => formatNumber(length));
    console.log(`${scenario.name}: ${sizes[0]} flights, ${sizes[1]} aircraft, ${sizes[2]} changes\n`);
    const browser = await launchChromium();
    try {
      const page = await newTab(browser, cluster.url, PATIENCE_MS);
      console.log(formatTable(await measure(page, actionsOn(page, id, scenario.flights[0].id))).join("\n"));
      if (isGiven) console.log(`\n${formatTable(await timeReplans(page, client, scenario)).join("\n")}`);
    } finally {
      await browser.close();
    }
  });
}
