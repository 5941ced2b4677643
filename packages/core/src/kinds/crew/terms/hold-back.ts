import { groupBy } from "../../../common/lists.ts";
import type { CrewScenario, Pairing } from "../schema.ts";
import { measurer } from "./groups.ts";
import { monthPairings, unstaffedIn, unstaffedOnDeskIn } from "./index.ts";

/** What `holdBack` asks for: all of `early`, and `extra` more from among `optional`. */
export interface HoldBackRule {
  early: Pairing[];
  optional: Pairing[];
  extra: number;
}

/** Reads the scenario's `holdBack`; without one, nothing is held back. */
export function holdBackRule(scenario: CrewScenario): HoldBackRule {
  const { before = "", share = 0 } = scenario.holdBack ?? {};
  const pairings = monthPairings(scenario);
  const early = pairings.filter(({ pinned, date }) => !pinned && date < before);
  const optional = pairings.filter(({ pinned, date }) => !pinned && date >= before);
  const extra = Math.min(optional.length, Math.max(0, Math.round(share * pairings.length) - early.length));
  return { early, optional, extra };
}

/** A like part of every service and destination, with long and short pairings alike. */
function crossSection(pairings: Pairing[], size: number): Pairing[] {
  const crewMinutes = measurer("crewMinutes");
  const sorted = [...groupBy(pairings, ({ service }) => service).values()]
    .flatMap((ofService) => [...groupBy(ofService, ({ destination }) => destination).values()])
    .flatMap((ofDestination) => ofDestination.sort((one, other) => crewMinutes(one) - crewMinutes(other)));
  return Array.from({ length: size }, (_, index) => sorted[Math.floor(((index + 0.5) * sorted.length) / size)]);
}

/**
 * The pairings to leave for the second stage. Beyond the early ones it takes first those that no desk can have, then
 * those that would have to move, then those that no planner has yet, and of each a cross-section, so that the second
 * stage can even out any group.
 */
export function chooseHeldBack(scenario: CrewScenario, { early, optional, extra }: HoldBackRule): Set<Pairing> {
  const held = new Set(early);
  if (extra === 0) return held;
  const tests = [
    unstaffedIn(scenario),
    unstaffedOnDeskIn(scenario),
    ({ desk }: Pairing) => desk === undefined,
    () => true,
  ];
  const tiers = groupBy(optional, (pairing) => tests.findIndex((applies) => applies(pairing)));
  for (const tier of tests.keys()) {
    const candidates = tiers.get(tier) ?? [];
    const missing = early.length + extra - held.size;
    for (const pairing of crossSection(candidates, Math.min(missing, candidates.length))) held.add(pairing);
  }
  return held;
}
