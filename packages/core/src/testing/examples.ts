import { readFileSync } from "node:fs";

/** A fresh copy of a scenario from the folder `examples`. */
export function example(name: string) {
  return JSON.parse(readFileSync(new URL(`../../../../examples/${name}.json`, import.meta.url), "utf8"));
}
