import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import manifest from "../../../../package.json" with { type: "json" };
import type { Api, ApiContext } from "../route.ts";

const SWAGGER_FILES = { "swagger-ui.css": "text/css", "swagger-ui-bundle.js": "text/javascript" };
const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";
const START = 'SwaggerUIBundle({ url: "openapi.json", dom_id: "#docs", deepLinking: true, validatorUrl: null });';
const page = (base: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Airside API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${base}/docs/swagger-ui.css">
<div id="docs"></div>
<script src="${base}/docs/swagger-ui-bundle.js"></script>
<script src="${base}/docs/start.js"></script>
</html>`;

/** The build copies the files, since swagger-ui-dist as a runtime dependency would bring a telemetry script. */
function swaggerFile(name: string): string | URL {
  return import.meta.url.endsWith(".ts")
    ? createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`)
    : new URL(`./swagger/${name}`, import.meta.url);
}

/** What a gateway has taken off the front of the path; see lambda.ts. */
function basePathOf(c: ApiContext): string {
  return (c.env as { basePath?: string } | undefined)?.basePath ?? "";
}

function describeApi(api: Api): object {
  api.openAPIRegistry.registerComponent("securitySchemes", "key", {
    type: "http",
    scheme: "bearer",
    description: "Needed once any key exists",
  });
  return api.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "Airside", version: manifest.version, description: manifest.description },
    security: [{ key: [] }, {}],
  });
}

/** The OpenAPI document, and a page for it that loads nothing from outside. */
export function addDocsRoutes(api: Api): void {
  let document: object | undefined;
  api.get("/openapi.json", (c) => {
    document ??= describeApi(api);
    const url = basePathOf(c);
    return c.json(url ? { ...document, servers: [{ url }] } : document);
  });
  api.get("/docs", (c) => c.html(page(basePathOf(c)), 200, { "Content-Security-Policy": POLICY }));
  api.get("/docs/start.js", (c) => c.body(START, 200, { "Content-Type": "text/javascript" }));
  for (const [name, type] of Object.entries(SWAGGER_FILES)) {
    api.get(`/docs/${name}`, async (c) =>
      c.body(await readFile(swaggerFile(name), "utf8"), 200, {
        "Content-Type": `${type}; charset=utf-8`,
        "Cache-Control": "max-age=3600",
      }),
    );
  }
}
