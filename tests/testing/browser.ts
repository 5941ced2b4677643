import { AirsideClient } from "@airside/client";
import { createTestDatabase, descendants, freePort, skipLoudly } from "@airside/store/testing";
import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { chromiumPath, launchChromium, newTab, VIEWPORT } from "./chromium.ts";
import { startAirside } from "./command.ts";

const PATIENCE_MS = 60_000;

export const hasBrowser = chromiumPath !== undefined || skipLoudly("the tests of the planner's pages", "chromium");

async function reset(page: Page): Promise<void> {
  await page.evaluate("localStorage.clear(); sessionStorage.clear()");
  await page.goto("about:blank");
  await page.setViewportSize(VIEWPORT);
  await page.emulateMedia({ media: "screen", colorScheme: "light" });
}

/** The built service on a database of its own, and a browser to open its pages in. */
export async function startPages() {
  const env = { DATABASE_URL: (await createTestDatabase()).url, PORT: String(await freePort()) };
  const server = startAirside(["serve"], { env });
  const [[, url], browser] = await Promise.all([server.printed(/running at (\S+)/), launchChromium()]);
  // A new tab would cost each test a second or more, for a window, a renderer and compiling the scripts again.
  const page = await newTab(browser, url, PATIENCE_MS);
  return {
    env,
    client: new AirsideClient({ url }),

    /** Kills the service's children, which are its solvers, as a machine that is short of memory would. */
    killSolvers(): void {
      for (const pid of descendants(Number(server.child.pid))) {
        try {
          process.kill(pid, "SIGKILL");
        } catch {
          // It was still dying of the last call.
        }
      }
    },

    /**
     * The tab at `path`, with nothing left of earlier tests. Its test fails on any request to another site, and on any error in the console but for
     * the browser's own line about each answer whose status is in `refusals`.
     */
    async open(path: string, refusals: number[] = []): Promise<Page> {
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("request", (request) => new URL(request.url()).origin === url || errors.push(request.url()));
      page.on("console", (message) => {
        const status = Number(/^Failed to load resource.* status of (\d+)/.exec(message.text())?.[1]);
        if (message.type() === "error" && !refusals.includes(status)) errors.push(message.text());
      });
      onTestFinished(async () => {
        await page.removeAllListeners(undefined, { behavior: "wait" });
        await reset(page);
        expect(errors).toEqual([]);
      });
      await page.goto(path);
      return page;
    },

    async stop(): Promise<void> {
      await Promise.all([browser.close(), server.interrupt()]);
    },
  };
}

export type Pages = Awaited<ReturnType<typeof startPages>>;

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const table = (page: Page, name: string) => page.getByRole("table", { name, exact: true });

/** Expects of the element's text, with white space made single, for as long as it takes. */
export function expectText(locator: Locator) {
  return expect.poll(async () => (await locator.innerText()).replace(/\s+/g, " "), { timeout: PATIENCE_MS });
}

/** Fails on any serious or critical finding of axe; and on poor contrast in the dark too. */
export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  for (const [colorScheme, only] of [
    ["dark", { runOnly: ["color-contrast"] }],
    ["light", {}],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    const options = JSON.stringify({ resultTypes: ["violations"], ...only });
    const violations = await page.evaluate<axe.Result[]>(`axe.run(${options}).then((found) => found.violations)`);
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`))).toEqual([]);
  }
}

export function textFile(name: string, text: string) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
}
