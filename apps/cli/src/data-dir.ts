import { resolve } from "node:path";

/** The folder of the embedded Postgres. */
export function dataDir(): string {
  return resolve(process.env.AIRSIDE_DATA_DIR || ".airside");
}
