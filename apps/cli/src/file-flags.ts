import type { ReadOptions } from "@airside/core/tables/options";
import type { Command } from "commander";
import { namingFlags } from "./flags.ts";

/** The flags that say how to read tables, unchecked. */
export type FileFlags = { [Name in keyof ReadOptions]?: unknown };

export const FILES_HELP = "the scenario: JSON, or tables in CSV, TSV, .xlsx or SSIM; - is standard input";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds the flags that `readOptionsFrom` reads, under a heading of their own; so add them last. */
export function addFileFlags(command: Command): Command {
  command.optionsGroup("Reading tables:");
  if (!command.options.some(({ long }) => long === "--timezone")) {
    command.option(
      "--timezone <zone>",
      "the zone of times with no offset, as in UTC or Europe/Lisbon; local: each airport's own",
    );
  }
  return command
    .option("--map <header=field>", 'name a column, as in "Voo=id"; "Header=" leaves one out; repeatable', collect)
    .option("--set <setting=value>", 'as in "ferries=network" or "costs.swap=100"; repeatable', collect)
    .option("--skip <sheet>", "leave out this sheet of a workbook; repeatable", collect)
    .option("--repeated-time <which>", "earlier or later, for a local time that occurs twice")
    .option("--date-order <order>", "dmy, mdy or ymd, for dates such as 03/04/2027")
    .option("--date <day>", "the day of times that have none")
    .option("--first-day <day>", "leave out flights or pairings before this day")
    .option("--last-day <day>", "leave out flights or pairings after this day")
    .option("--times <form>", "hhmm or minutes, for times such as 830")
    .option("--durations <form>", "hhmm or minutes, for durations such as 115")
    .option("--decimal <mark>", "point or comma, for numbers such as 1,250")
    .option("--encoding <name>", "of text files, as in windows-1250")
    .option("--kind <kind>", "the kind, where the headers suit more than one");
}

/** The options that the flags stand for. A fault is named by its flag. */
export async function readOptionsFrom(flags: FileFlags): Promise<ReadOptions> {
  const { parseReadOptions, readOptionsSchema } = await import("@airside/core/tables/options");
  const given = Object.entries(flags).filter(([name]) => Object.hasOwn(readOptionsSchema.shape, name));
  try {
    return parseReadOptions(Object.fromEntries(given));
  } catch (error) {
    return namingFlags(error);
  }
}
