import { perScenario } from "../../../common/per-scenario.ts";
import type { Note } from "../../../result.ts";
import { baselinePlan } from "../baseline.ts";
import { readingOf } from "../evaluate/index.ts";
import { type Assessment, objectiveOf } from "../evaluate/metrics.ts";
import { type Operation, readPlan } from "../evaluate/rotations.ts";
import { modelOf } from "../model/compile.ts";
import type { FleetDetails } from "../result-schema.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import { Alternatives } from "./alternatives.ts";
import { causesOf } from "./causes.ts";
import { changesOf } from "./changes.ts";
import { CrewCauses } from "./crews.ts";
import type { Background } from "./decision-words.ts";
import { decisionsOf } from "./decisions.ts";
import { Holds } from "./holds.ts";
import { explainRebookings } from "./rebookings.ts";
import type { People } from "./why.ts";

type DoingNothing = Pick<FleetDetails, "baseline"> & Pick<Background, "departuresIfNothing">;

const doingNothing = perScenario((scenario: FleetScenario): DoingNothing => {
  const { operation, assessment, violations } = readingOf(scenario, baselinePlan(modelOf(scenario)));
  const { metrics, costBreakdown } = assessment;
  return {
    baseline: violations.length === 0 ? { objective: objectiveOf(scenario, metrics), metrics, costBreakdown } : null,
    departuresIfNothing: new Map(operation.legs.map(({ flightId, departure }) => [flightId, departure])),
  };
});

function peopleOf(
  operation: Operation,
  { travel, crewing }: Assessment,
  alternatives: Alternatives | undefined,
): People {
  const crews = crewing && new CrewCauses(operation, crewing);
  const holds = travel && alternatives && new Holds(operation, travel, alternatives);
  return {
    waitOf(flight, time) {
      const ride = operation.rides[operation.timetable.get(flight)?.index ?? -1];
      return crews?.waitOf(flight, time) ?? (ride && holds?.waitOf(ride, time));
    },
    noCrew: (flight, airport, arrival) => crews?.noCrew(flight, airport, arrival),
  };
}

/**
 * Explains a valid plan: what it costs beside doing nothing, what to carry out, why flights are late or lost, and
 * what becomes of the passengers who do not travel as booked. It lists every relief, those that the legs force too.
 */
export function describe(
  scenario: FleetScenario,
  plan: FleetPlan,
  startFrom?: FleetPlan,
): FleetDetails & Omit<FleetPlan, "legs"> & { warnings?: Note[] } {
  const { operation, assessment } = readingOf(scenario, plan);
  const { costBreakdown, travel, crewing } = assessment;
  const { baseline, departuresIfNothing } = doingNothing(scenario);
  const alternatives = travel && new Alternatives(operation);
  const causes = causesOf(operation, peopleOf(operation, assessment, alternatives));
  const background = { causes: new Map(causes.map((cause) => [cause.flight, cause])), departuresIfNothing };
  const changes = changesOf(operation, assessment);
  const fromStart = startFrom && changesOf(operation, assessment, readPlan(scenario, startFrom));
  return {
    costBreakdown,
    baseline,
    changes: changes.map(({ change }) => change),
    decisions: decisionsOf(operation, changes, background),
    ...(fromStart && {
      changesFromStart: fromStart.map(({ change }) => change),
      decisionsFromStart: decisionsOf(operation, fromStart, background),
    }),
    causes,
    cancelled: causes
      .filter(({ outcome }) => outcome === "cancelled")
      .map(({ flight, detail }) => ({ flight, reason: detail })),
    ...(travel && alternatives && explainRebookings(operation, travel, alternatives)),
    ...(crewing && { reliefs: crewing.reliefs.map(({ duty, ride }) => ({ duty: duty.id, flight: ride.id })) }),
  };
}
