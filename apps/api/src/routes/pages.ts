import { readFile } from "node:fs/promises";
import { etag } from "hono/etag";
import { getMimeType } from "hono/utils/mime";
import type { Api, ApiContext } from "../route.ts";

const BUILT = new URL(import.meta.url.endsWith(".ts") ? "../../../../dist/web/" : "./web/", import.meta.url);

/** The addresses of the views. The page is the same for all, and reads its address. */
const VIEWS = ["/", "/scenarios/*", "/jobs/*", "/schedules/*", "/searches/*"];

/** No slash and no leading dot, so a name cannot leave the folder. */
const ASSET_NAME = /^\w[\w.-]{0,100}$/;

/** Nothing inline, nothing from elsewhere, no framing, and no string that becomes markup or script. */
const POLICY = [
  "default-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "object-src 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

async function sendFile(c: ApiContext, name: string): Promise<Response> {
  const body = await readFile(new URL(name, BUILT)).catch((error) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
  if (body === undefined) return c.notFound();
  return c.body(body, 200, {
    "Content-Type": getMimeType(name) ?? "application/octet-stream",
    "Content-Security-Policy": POLICY,
    // Names stay the same from one release to the next, so browsers must ask each time; the ETag makes that cheap.
    "Cache-Control": "no-cache",
  });
}

/** The planner's pages, as the build left them in dist/web/. */
export function addPageRoutes(api: Api): void {
  api.on("GET", VIEWS, (c) => sendFile(c, "index.html"));
  api.get("/assets/:name", etag(), (c) => {
    const name = c.req.param("name");
    return ASSET_NAME.test(name) ? sendFile(c, name) : c.notFound();
  });
}
