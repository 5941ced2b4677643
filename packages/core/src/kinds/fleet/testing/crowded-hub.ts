import { readFileSync } from "node:fs";
import type { FleetScenario } from "../schema.ts";

/** A fresh copy of a generated day of 20 aircraft, with delays and three hours of tight limits at its hub. */
export function crowdedHub(): FleetScenario {
  return JSON.parse(readFileSync(new URL("fixtures/crowded-hub.json", import.meta.url), "utf8"));
}
