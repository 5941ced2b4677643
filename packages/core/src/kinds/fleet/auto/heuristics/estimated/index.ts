import { largest, sum } from "../../../../../common/lists.ts";
import { flyingMinutes, NONE } from "../../../model/index.ts";
import { pairOf } from "../../../model/people.ts";
import { keyOf } from "../../../seating/timetable.ts";
import { keepsRules, toColumn } from "../../master/column.ts";
import type { Tools } from "../../master/column-generation.ts";
import { buildNetwork } from "../../network.ts";
import { ESTIMATED } from "../../parameters.ts";
import { Pricer } from "../../pricing/pricer.ts";
import { Reward } from "../../pricing/reward.ts";
import { assignmentValue, buildProblem, type Problem } from "../../problem.ts";
import { isEquivalent, keepValid, type Solution } from "../../solution.ts";
import type { Proposal } from "../dive.ts";
import { type Attempt, freedRows, reoptimise } from "../reoptimise.ts";
import { CrewEstimates } from "./crews.ts";
import { PassengerEstimates } from "./passengers.ts";
import { type Candidate, Submodel } from "./submodel.ts";

/** Duals at which each flight that is now flown just breaks even. */
function breakEvenDuals(problem: Problem, { columns }: Solution): Float64Array {
  const { model, rows } = problem.network;
  const duals = problem.shortfall.map((cost, row) => (row < model.flights.count ? -cost : 0));
  for (const { aircraft, legs } of columns) {
    for (const { flight, departure, arrival } of legs) {
      if (flight === NONE) continue;
      const cost =
        assignmentValue(problem, aircraft, flight) +
        problem.delayCost[flight] * (departure - model.flights.expected[flight]);
      duals[flight] = (problem.rewards[flight]?.of(model.tails[aircraft], aircraft, departure, arrival) ?? 0) - cost;
    }
  }
  for (const [index, cost] of rows.ends.shortfallCosts.entries())
    duals[rows.ends.first + index] = -Math.min(cost, problem.scale);
  return duals;
}

/**
 * Solves a few aircraft again in a small model of their own. Passengers and crews appear there only as what each flight
 * is estimated to be worth to them, so the caller must judge the new routes by seating and crewing them.
 */
export class EstimatedSearch {
  private readonly tools: Tools;
  /** The extra-flight services on whose way passengers cost most, with that cost. */
  private demand: { service: number; cost: number }[] = [];
  private attempts = 0;

  constructor(tools: Tools) {
    this.tools = tools;
  }

  /** @returns the columns that differ from the solution's */
  reoptimise(solution: Solution, attempt: Attempt): Proposal | undefined {
    const { problem, pricer, budget, random } = this.tools;
    const { aircraft } = attempt;
    if (solution.seating) problem.network.seater?.load(solution.seating);
    const candidates = this.candidates(solution, aircraft);
    const anyFerry = !solution.valid || random.next() < ESTIMATED.anyFerry;
    const submodel = new Submodel(
      problem,
      aircraft,
      candidates,
      solution.routes,
      freedRows(solution, aircraft),
      anyFerry,
    );
    const reference = new Int32Array(candidates.map(({ flight }) => aircraft.indexOf(problem.reference[flight])));
    const small = buildProblem(buildNetwork(submodel.model), problem.weights, problem.caps, reference);
    small.scale = problem.scale;
    small.bigM = problem.bigM;
    small.rewards = this.rewards(solution, aircraft, candidates);
    for (const [index, { flight }] of candidates.entries())
      if (flight !== NONE) small.shortfall[index] = problem.shortfall[flight];

    const start = keepValid(small, { routes: submodel.inward(solution.routes) });
    const tools = { problem: small, pricer: new Pricer(small, budget), budget, random };
    const guide = { duals: breakEvenDuals(small, start), shares: [], nearOptimal: false };
    const found = reoptimise(tools, start, guide, { ...attempt, aircraft: [...aircraft.keys()] });
    pricer.work += tools.pricer.work;
    pricer.charge(1);
    const changed = (found?.columns ?? []).flatMap(({ aircraft: index, legs }) => {
      const member = aircraft[index];
      const route = submodel.outward(legs);
      if (!keepsRules(problem, member, route)) return [];
      const column = toColumn(problem, member, route);
      return isEquivalent(problem, column, solution.columns[member]) ? [] : [column];
    });
    return changed.length > 0 ? { columns: changed } : undefined;
  }

  /** What the aircraft fly now, and some cancelled flights and extra flights that they might. */
  private candidates(solution: Solution, aircraft: number[]): Candidate[] {
    const { problem, random } = this.tools;
    const { model, seater, extrasUntil } = problem.network;
    const { flights, services } = model;
    const further = random.pick(ESTIMATED.furtherDelay);
    const ofFlight = (flight: number, departure: number): Candidate => ({
      flight,
      from: flights.from[flight],
      to: flights.to[flight],
      earliest: problem.earliest[flight],
      latest: Math.min(problem.latest[flight], solution.valid ? departure + further : Infinity),
    });
    // An extra flight would be taken for a flight by an objective that counts delay.
    const mayAdd = model.objective === "cost" && extrasUntil >= 0;
    const flown = aircraft.flatMap((member) =>
      solution.routes[member].flatMap((leg): Candidate[] => {
        const { flight, from, to, departure } = leg;
        if (flight !== NONE) return [{ ...ofFlight(flight, departure), flown: { aircraft: member, leg } }];
        const key = keyOf(model, member, leg);
        if (!mayAdd || key === NONE || (model.crews && !seater?.timetable.at(key)?.groups.length)) return [];
        const latest = Math.min(model.until, departure + further);
        return [
          { flight, from, to, earliest: Math.max(0, departure - further), latest, flown: { aircraft: member, leg } },
        ];
      }),
    );
    const visited = new Set([...aircraft.map((member) => model.tails[member].airport), ...flown.map(({ to }) => to)]);
    const nearness = (from: number, to: number): number =>
      ESTIMATED.remote + (visited.has(from) ? 1 : 0) + (visited.has(to) ? 1 : 0);

    const own: number[] = [];
    const others: { flight: number; rank: number }[] = [];
    for (let flight = 0; flight < flights.count; flight++) {
      if (solution.residual[flight] <= 0 || !aircraft.some((member) => flyingMinutes(model, member, flight) > 0))
        continue;
      if (flights.optional[flight] === 0 || aircraft.includes(flights.planned[flight])) own.push(flight);
      else others.push({ flight, rank: random.next() * nearness(flights.from[flight], flights.to[flight]) });
    }
    const chosen = others.sort((a, b) => b.rank - a.rank).slice(0, ESTIMATED.cancelledFlights * (aircraft.length + 2));
    const reinstated = [...own, ...chosen.map(({ flight }) => flight)].map((flight) =>
      ofFlight(flight, problem.earliest[flight]),
    );
    if (!mayAdd) return [...flown, ...reinstated];

    if (this.attempts++ % ESTIMATED.recount === 0) this.countDemand(solution);
    const extras = this.demand
      .map(({ service, cost }) => ({
        service,
        rank: Math.sqrt(cost) * (random.next() * nearness(services.from[service], services.to[service])) ** 3,
      }))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, ESTIMATED.extraFlights * (aircraft.length + 2))
      .map(({ service }) => ({
        flight: NONE,
        from: services.from[service],
        to: services.to[service],
        earliest: 0,
        latest: extrasUntil,
      }));
    return [...flown, ...reinstated, ...extras];
  }

  private countDemand({ seating }: Solution): void {
    const { services, passengers, crews } = this.tools.problem.network.model;
    const costs = new Map<number, number>();
    for (const [index, { origin, stops }] of passengers?.itineraries.entries() ?? []) {
      const cost = sum(seating?.groups[index] ?? [], (group) => group.passengers * group.cost);
      for (const [leg, from] of cost > 0 ? [origin, ...stops].entries() : []) {
        for (const to of crews?.reserves[from] === 0 ? [] : stops.slice(leg)) {
          const service = services.extraOf.get(pairOf(from, to));
          if (service !== undefined) costs.set(service, (costs.get(service) ?? 0) + cost);
        }
      }
    }
    this.demand = [...costs].map(([service, cost]) => ({ service, cost }));
  }

  /** By candidate. They are estimated in random order, since the first have the pick of the free seats. */
  private rewards(solution: Solution, aircraft: number[], candidates: Candidate[]): Reward[] {
    const { problem, random } = this.tools;
    const { model, seater } = problem.network;
    const { services, costs } = model;
    const rewards = candidates.map(() => new Reward(false));
    const passengers = seater && model.passengers && new PassengerEstimates(model, model.passengers, seater, random);
    const crews = model.crews && new CrewEstimates(model, model.crews, solution, problem.scale);
    for (const index of random.shuffle([...candidates.keys()])) {
      const { flight, from, to, flown } = candidates[index];
      const service = flight === NONE ? (services.extraOf.get(pairOf(from, to)) as number) : flight;
      const able = aircraft.filter((member) => flight === NONE || flyingMinutes(model, member, flight) > 0);
      passengers?.estimate(
        candidates[index],
        service,
        largest(able, (member) => sum(model.tails[member].cabins)),
        rewards[index],
      );
      if (flight !== NONE) crews?.estimate(flight, rewards[index]);
      else
        rewards[index].constant -=
          costs.ferry +
          costs.ferryMinute * services.minutes[service] +
          (!crews ? 0 : flown ? costs.reliefCrew : crews.reliefCost(NONE, from));
    }
    passengers?.undo();
    return rewards;
  }
}
