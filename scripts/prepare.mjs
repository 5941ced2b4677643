// npm runs this before it packs or installs from git, and also for `npx airside` in a checkout, where a service
// may be running from dist/. So it builds only what is missing or stale.
import { existsSync } from "node:fs";
import { buildIsCurrent } from "./stamp.mjs";

if (!buildIsCurrent()) await import("./build.mjs");
if (!existsSync(new URL("../dist/types", import.meta.url))) await import("./build-types.mjs");
