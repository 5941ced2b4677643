import { counted, formatNumber } from "../../common/format.ts";
import { sum } from "../../common/lists.ts";
import { duplicateIds, type Fault, fault, type Path } from "../../input/faults.ts";
import type { Options } from "../../options.ts";
import { isMatrix } from "./packed.ts";
import type { MakespanScenario } from "./schema.ts";

/** No plan ends later, so that the sum of any two times fits a 32-bit integer. */
const MAX_END = 1_000_000_000;
/** Beyond this many allowed pairs `milp` outgrows the 2 GiB that HiGHS has in WebAssembly. */
const MAX_MILP_PAIRS = 200_000;

function lengthFaults(scenario: MakespanScenario): Fault[] {
  const { minutes, release } = scenario;
  const expected = { aircraft: minutes.length, flight: minutes[0].length };
  const source = { aircraft: "the rows of minutes", flight: "the first row of minutes" };

  function oneFor(each: "aircraft" | "flight", list: unknown, path: Path): Fault[] {
    if (!Array.isArray(list) || list.length === expected[each]) return [];
    const detail = `has ${counted(list.length, "item")} but needs ${expected[each]}: one for each ${each}, as in ${source[each]}.`;
    return [fault(path, `This list ${detail}`)];
  }

  return [
    ...minutes.flatMap((row, aircraft) => oneFor("flight", row, ["minutes", aircraft])),
    ...oneFor(isMatrix(release) ? "aircraft" : "flight", release, ["release"]),
    ...(release ?? []).flatMap((row, aircraft) => oneFor("flight", row, ["release", aircraft])),
    ...oneFor("aircraft", scenario.minFlights, ["minFlights"]),
    ...oneFor("aircraft", scenario.maxFlights, ["maxFlights"]),
    ...oneFor("aircraft", scenario.aircraft, ["aircraft"]),
    ...oneFor("flight", scenario.flights, ["flights"]),
  ];
}

function crossedLimits({ minFlights = [], maxFlights = [] }: MakespanScenario): Fault[] {
  return minFlights.flatMap((least, aircraft) =>
    least > maxFlights[aircraft]
      ? [fault(["minFlights", aircraft], `${least} is above this aircraft's maxFlights, ${maxFlights[aircraft]}.`)]
      : [],
  );
}

function overlongRows({ minutes, release = [] }: MakespanScenario): Fault[] {
  return minutes.flatMap((row, aircraft) => {
    const releases = (isMatrix(release) ? release[aircraft] : release) ?? [];
    let work = 0;
    let lastRelease = 0;
    for (let flight = 0; flight < row.length; flight++) {
      work += row[flight] ?? 0;
      lastRelease = Math.max(lastRelease, (releases[flight] as number | null) ?? 0);
    }
    if (lastRelease + work <= MAX_END) return [];
    const detail = `These flights could end as late as ${formatNumber(lastRelease + work)}, past the limit of ${formatNumber(MAX_END)}.`;
    return [
      fault(["minutes", aircraft], `${detail} Use a coarser unit of time, and null for a pair that is not allowed.`),
    ];
  });
}

/** Faults that span fields. */
export function check(scenario: MakespanScenario): Fault[] {
  return [
    ...lengthFaults(scenario),
    ...duplicateIds("aircraft", scenario.aircraft ?? []),
    ...duplicateIds("flights", scenario.flights ?? []),
    ...crossedLimits(scenario),
    ...overlongRows(scenario),
  ];
}

/** Refuses `milp` for a scenario that is too large for it. */
export function checkOptions({ minutes }: MakespanScenario, { algorithm }: Options): Fault[] {
  if (algorithm !== "milp") return [];
  const pairs = sum(minutes, (row) => sum(row, (cell) => (cell === null ? 0 : 1)));
  if (pairs <= MAX_MILP_PAIRS) return [];
  const size = `at most ${formatNumber(MAX_MILP_PAIRS)} allowed pairs of aircraft and flight, not ${formatNumber(pairs)}`;
  return [fault(["algorithm"], `"milp" takes ${size}. Use "auto".`)];
}
