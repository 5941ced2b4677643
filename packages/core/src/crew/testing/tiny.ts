import { range } from "../../common/lists.ts";
import { Random } from "../../common/random.ts";
import { check } from "../check.ts";
import { evaluate } from "../evaluate/index.ts";
import type { CrewPlan, CrewScenario, Criterion, Pairing } from "../schema.ts";
import { monthPairings } from "../terms/index.ts";

export function pairing(id: string, fields: Partial<Pairing> = {}): Pairing {
  return { id, date: "2027-03-01", service: "dom", destination: "X", flightMinutes: 60, crewSize: 1, ...fields };
}

function randomScenario(random: Random): CrewScenario {
  const maybe = <Value>(value: Value): Value | undefined => (random.next() < 0.4 ? value : undefined);
  const desks = range(random.between(1, 3)).map((desk) => ({
    id: `D${desk}`,
    attendants: maybe(random.between(1, 4)) ?? { dom: random.between(0, 4), int: random.between(0, 2) },
    attendantsByMonth: maybe({ "2027-03": random.between(0, 3) }),
  }));
  const pairings = range(random.between(0, 6)).map((index) => {
    const desk = maybe(`D${random.below(4)}`) ?? maybe("D0");
    return pairing(`P${index}`, {
      date: random.pick(["2027-03-01", "2027-03-02", "2027-03-02", "2027-03-09", "2027-04-01"]),
      service: random.pick(["dom", "dom", "int"]),
      destination: random.pick(["X", "Y"]),
      flightMinutes: 30 * random.between(0, 9),
      crewSize: random.between(1, 3),
      night: maybe(true),
      attributes: maybe({ effort: random.pick([0, 0.3, 1.5, 2]) }),
      desk,
      pinned: desk === undefined ? undefined : maybe(true),
    });
  });
  const criteria = range(random.between(0, 3)).map(
    (index): Criterion => ({
      name: `C${index}`,
      measure: random.pick(["pairings", "nights", "flightMinutes", "crewMinutes", "effort"]),
      by: random.pick([undefined, "service", "date", "night", "effort"]),
      weight: maybe(random.pick([0, 0.5, 1000])),
      share: maybe("equal" as const),
      scale: maybe("units" as const),
    }),
  );
  return {
    kind: "crew",
    objective: maybe("linear" as const),
    desks,
    pairings,
    month: maybe("2027-03"),
    maxMoves: maybe(random.below(3)),
    moveCost: maybe(random.pick([0.05, 2])),
    holdBack: maybe({ before: maybe("2027-03-02"), share: maybe(0.4) }),
    criteria: random.next() < 0.7 ? criteria : undefined,
  };
}

/** A valid scenario of up to six pairings that may use any field. */
export function tinyScenario(seed: number): CrewScenario {
  const random = new Random(seed);
  for (;;) {
    const scenario = randomScenario(random);
    if (check(scenario).length === 0) return scenario;
  }
}

/** The least objective of any valid plan, trying every desk and holding back for every pairing; Infinity if none. */
export function bruteForce(scenario: CrewScenario, only: (plan: CrewPlan) => boolean = () => true): number {
  const ids = monthPairings(scenario).map(({ id }) => id);
  const places = scenario.desks.length + (scenario.holdBack ? 1 : 0);
  let least = Infinity;
  for (let code = 0; code < places ** ids.length; code++) {
    const desks = ids.map((_, index) => scenario.desks[Math.floor(code / places ** index) % places]?.id);
    const plan = {
      assignments: ids.flatMap((id, index) => (desks[index] ? [{ pairing: id, desk: desks[index] }] : [])),
      heldBack: ids.filter((_, index) => !desks[index]),
    };
    if (!only(plan)) continue;
    const { objective, violations } = evaluate(scenario, plan);
    if (violations.length === 0) least = Math.min(least, objective);
  }
  return least;
}
