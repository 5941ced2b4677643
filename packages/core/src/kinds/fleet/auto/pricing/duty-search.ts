import { flyingMinutes, NONE, turnBefore } from "../../model/index.ts";
import { type Crews, crewConnection, type Duty } from "../../model/people.ts";
import { itineraryCount, type Use } from "../master/links/family.ts";
import type { Links } from "../master/links/index.ts";
import { aircraftLevel } from "../master/links/timing.ts";
import type { Problem } from "../problem.ts";
import { dualOf, type Found, nextArrival, plainUse, timingDual, type Windows } from "./link-duals.ts";

/** A duty's crew after one of its flights. */
interface Label {
  /** That flight's place in the duty, or NONE before the first. */
  position: number;
  airport: number;
  /** What is assumed of it. */
  departure: number;
  arrival: number;
  /** The minutes that the crew needed before it, or NONE if a relief crew took over. */
  connection: number;
  /** The aircraft that it stayed on for that, or NONE. */
  stayedOn: number;
  /** Whether a relief crew has taken over by now. */
  relieved: boolean;
  value: number;
  reducedCost: number;
  parent: Label | undefined;
}

/** Finds the way of least reduced cost to work one duty: which flights, at what times, and where a relief takes over. */
export class DutySearch {
  work = 0;
  private readonly problem: Problem;
  private readonly crews: Crews;
  private readonly links: Links;
  private block = 0;
  private duty!: Duty;
  private windows!: Windows;

  constructor(problem: Problem, crews: Crews, links: Links) {
    this.problem = problem;
    this.crews = crews;
    this.links = links;
  }

  /** @param working whether to work as many flights as possible, whatever the cost. The reduced cost is then of no use */
  run(block: number, windows: Windows, cutoff: number, working = false): Found | undefined {
    const { weights, network, bigM } = this.problem;
    const duty = this.crews.duties[block - itineraryCount(network.model)];
    this.block = block;
    this.duty = duty;
    this.windows = windows;
    const start = {
      departure: 0,
      arrival: -Infinity,
      connection: 0,
      stayedOn: NONE,
      relieved: false,
      parent: undefined,
    };
    let labels: Label[] = [{ ...start, position: NONE, airport: duty.origin, value: 0, reducedCost: 0 }];
    for (const [position, { flight, to, arrival }] of duty.flights.entries()) {
      if (flight === NONE)
        labels = undominated(labels.map((label) => ({ ...label, position, airport: to, arrival, parent: label })));
      else if (windows.earliest[flight] <= windows.latest[flight])
        labels.push(...undominated(labels.flatMap((label) => this.extend(label, position, working ? -bigM : 0))));
      this.work += 10 * labels.length;
    }
    let best: Label | undefined;
    // Of equals, the one that works the most.
    for (const label of labels.reverse()) {
      const misplaced = label.airport === duty.destination ? 0 : weights.cost * network.model.costs.misplacedCrew;
      if (label.reducedCost + misplaced >= (best?.reducedCost ?? cutoff)) continue;
      best = { ...label, value: label.value + misplaced, reducedCost: label.reducedCost + misplaced };
    }
    return best && { value: best.value, reducedCost: best.reducedCost, uses: this.usesOf(best) };
  }

  private extend(label: Label, position: number, bonus: number): Label[] {
    const { duty, windows, links, crews } = this;
    const { duals } = links;
    const { flight, from, to } = duty.flights[position];
    const own = links.of(this.block, flight);
    const made: Label[] = [];
    const fly = (connection: number, stayedOn: number, cost: number, dual: number): void => {
      const departure = Math.max(windows.earliest[flight], connection === NONE ? 0 : label.arrival + connection);
      if (departure > windows.latest[flight]) return;
      const relieved = label.relieved || connection === NONE;
      const before = label.reducedCost + cost + dual + bonus + dualOf(own, duals, "crewCover", 0);
      const first = departure + windows.minutes[flight];
      for (
        let arrival = first;
        arrival < Infinity && (relieved || arrival <= duty.endBy);
        arrival = nextArrival(own, duals, arrival)
      ) {
        const reducedCost = before + timingDual(own, duals, departure, arrival);
        made.push({
          position,
          airport: to,
          departure,
          arrival,
          connection,
          stayedOn,
          relieved,
          value: label.value + cost,
          reducedCost,
          parent: label,
        });
      }
    };
    if (label.airport === from) {
      const connection = label.position === NONE ? 0 : crewConnection(duty, label.position, position);
      fly(connection, NONE, 0, 0);
      const staying =
        label.arrival + connection > windows.earliest[flight] && this.cheapestStay(label.position, flight, connection);
      if (staying) fly(staying.turn, staying.aircraft, 0, staying.dual);
    }
    if (crews.reserves[from] > 0) {
      const cost = this.problem.weights.cost * this.problem.network.model.costs.reliefCrew;
      fly(NONE, NONE, cost, dualOf(links.of(NONE, flight), duals, "reserves", from));
    }
    return made;
  }

  /** Of the aircraft that could fly both flights and turn faster than the crew could change: the cheapest, and the shortest turn. */
  private cheapestStay(
    last: number,
    flight: number,
    connection: number,
  ): { aircraft: number; turn: number; dual: number } | undefined {
    const { links, block } = this;
    const { model, groups } = this.problem.network;
    const before = this.duty.flights[last];
    let best: { aircraft: number; turn: number; dual: number } | undefined;
    for (const group of groups) {
      const turn = turnBefore(model.flights, flight, group.turn);
      if (turn >= connection || model.flights.minutesByType[group.type][flight] === 0) continue;
      for (const aircraft of group.aircraft) {
        const able =
          before.flight === NONE ? aircraft === before.aircraft : flyingMinutes(model, aircraft, before.flight) > 0;
        if (!able || flyingMinutes(model, aircraft, flight) === 0) continue;
        const dual =
          dualOf(links.of(block, flight), links.duals, "aircraft", aircraftLevel(aircraft, "staysFromLast")) +
          dualOf(links.of(block, before.flight), links.duals, "aircraft", aircraftLevel(aircraft, "staysForNext"));
        best ??= { aircraft, turn, dual };
        best = { ...(dual < best.dual ? { aircraft, dual } : best), turn: Math.min(turn, best.turn) };
        this.work += 1;
      }
    }
    return best;
  }

  /** Each flight is allowed to land as late as the crew can bear, which assumes no more than is needed. */
  private usesOf(end: Label): Use[] {
    const { duty } = this;
    const uses: Use[] = [];
    let next: Label | undefined;
    for (let label = end; label.parent; label = label.parent) {
      const { flight } = duty.flights[label.position];
      if (flight !== NONE) {
        const needed = next && next.connection !== NONE ? next.departure - next.connection : Infinity;
        const use = plainUse(
          flight,
          label.departure,
          Math.min(needed, label.relieved ? Infinity : duty.endBy),
          Infinity,
        );
        if (!label.relieved) use.deadline = duty.endBy;
        uses.unshift({
          ...use,
          relief: label.connection === NONE,
          staysFromLast: label.stayedOn,
          staysForNext: next?.stayedOn ?? NONE,
        });
      }
      next = flight === NONE ? undefined : label;
    }
    return uses;
  }
}

/** Of labels at one flight, those for which no other is as cheap, lands as early, and has been relieved if it has. */
function undominated(labels: Label[]): Label[] {
  const kept: Label[] = [];
  for (const label of labels.sort((a, b) => a.reducedCost - b.reducedCost || a.arrival - b.arrival))
    if (!kept.some((other) => other.arrival <= label.arrival && (other.relieved || !label.relieved))) kept.push(label);
  return kept;
}
