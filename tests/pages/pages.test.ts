// All tests of the pages share one service and one browser, whose start costs as much as several of them.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { button, expectAccessible, expectText, hasBrowser, type Pages, startPages } from "../testing/browser.ts";
import { airside } from "../testing/command.ts";
import { testDay } from "./day.ts";
import { testMornings } from "./mornings.ts";
import { testViews } from "./views.ts";

describe.runIf(hasBrowser)("the planner's pages", () => {
  const pages = {} as Pages;
  beforeAll(async () => void Object.assign(pages, await startPages()));
  afterAll(() => pages.stop?.());

  describe("views", () => testViews(pages));
  describe("a controller's day", () => testDay(pages));
  describe("mornings", () => testMornings(pages));

  // Last, since every request needs the key from here on.
  test("a key is asked for once the service has one, and then the view opens", async () => {
    const { stdout } = await airside(["keys", "create", "planner"], { env: pages.env });
    const page = await pages.open("/scenarios", [401]);
    await page.getByLabel("Key", { exact: true }).fill("wrong");
    await button(page, "Continue").click();
    await expectText(page.getByRole("alert")).toContain("does not know that key");
    await expectAccessible(page);
    await page.getByLabel("Key", { exact: true }).fill(stdout.trim());
    await button(page, "Continue").click();
    await page.getByRole("heading", { name: "Scenarios" }).waitFor();
    await page.getByRole("link", { name: "Start" }).click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Crew partition").click()]);
    expect(readFileSync(await download.path(), "latin1")).toMatch(/^PK/);
  });
});
