// Every file that a command reads comes through here.
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Plan, parsePlan, parseScenario, type Scenario } from "@airside/core";
import { placingFaults, UsageError } from "./failure.ts";

const READ_FAILURES: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder. Name the files in it.",
  EACCES: "You have no permission to read it.",
};

function nameOf(file: string): string {
  return file === "-" ? "standard input" : file;
}

async function readBytes(file: string): Promise<Buffer> {
  try {
    return await (file === "-" ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${nameOf(file)}: ${READ_FAILURES[code] ?? message}`);
  }
}

async function readJson(file: string): Promise<unknown> {
  const text = new TextDecoder().decode(await readBytes(file));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${nameOf(file)}: This is not valid JSON. ${(error as Error).message}`);
  }
}

function placeIn(file: string): (pointer: string) => string {
  return (pointer) => (pointer === "" ? nameOf(file) : `${nameOf(file)}: ${pointer}`);
}

/** The one checked scenario that the files hold together. "-" is standard input. */
export async function readScenario(files: string[]): Promise<Scenario> {
  if (files.length > 1) throw new UsageError("A JSON file is a whole scenario. Give one at a time.");
  const input = await readJson(files[0]);
  return placingFaults(placeIn(files[0]), () => parseScenario(input));
}

/** A plan for the scenario, from a file that holds a plan or a whole result. */
export async function readPlan(file: string, scenario: Scenario): Promise<Plan> {
  const input = await readJson(file);
  return placingFaults(placeIn(file), () => parsePlan(input, scenario));
}
