import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

/** The browser that `CHROMIUM` names, or else the first on the PATH. */
export const chromiumPath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A small laptop's. */
export const VIEWPORT = { width: 1366, height: 768 };

/** A tab in a zone far from UTC, so that a time shown in the wrong one stands out. */
export async function newTab(browser: Browser, baseURL: string, patienceMs: number): Promise<Page> {
  const page = await browser.newPage({ baseURL, viewport: VIEWPORT, timezoneId: "Asia/Tokyo" });
  page.setDefaultTimeout(patienceMs);
  return page;
}
