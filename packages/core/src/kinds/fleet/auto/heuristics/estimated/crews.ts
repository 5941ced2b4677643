import { sum } from "../../../../../common/lists.ts";
import { type Model, NONE } from "../../../model/index.ts";
import { type Crews, crewConnection } from "../../../model/people.ts";
import { dutyNeeds, type FlightTimes, flightTimes } from "../../../model/reliefs.ts";
import { ESTIMATED } from "../../parameters.ts";
import type { Reward } from "../../pricing/reward.ts";
import type { Solution } from "../../solution.ts";

/** Estimates what flights are worth to their crews, by their time, if no other flight changes. */
export class CrewEstimates {
  private readonly model: Model;
  private readonly crews: Crews;
  private readonly solution: Solution;
  private readonly times: FlightTimes;
  private readonly lacking: number;

  constructor(model: Model, crews: Crews, solution: Solution, scale: number) {
    this.model = model;
    this.crews = crews;
    this.solution = solution;
    this.times = flightTimes(model, solution.routes);
    this.lacking = ESTIMATED.lackingRelief * (model.costs.reliefCrew + scale);
  }

  /** What one more relief at an airport would cost a duty, or with NONE an extra flight. */
  reliefCost(duty: number, airport: number): number {
    const others = this.solution.crewing?.reliefs.filter(
      (relief) => relief.airport === airport && (duty === NONE || relief.duty !== duty),
    );
    return (others?.length ?? 0) < this.crews.reserves[airport] ? this.model.costs.reliefCrew : this.lacking;
  }

  private dutyCost(duty: number): number {
    const { forced, choice, misplaced } = dutyNeeds(this.crews.duties[duty], duty, this.times);
    const chosen = choice.length > 0 ? Math.min(...choice.map(({ airport }) => this.reliefCost(duty, airport))) : 0;
    return (
      sum(forced, ({ airport }) => this.reliefCost(duty, airport)) +
      chosen +
      (misplaced ? this.model.costs.misplacedCrew : 0)
    );
  }

  /** A duty's cost changes only where a connection is made or missed, or its hours run out. Each step between is an offer. */
  estimate(flight: number, reward: Reward): void {
    const { times, model } = this;
    const held = [times.aircraft[flight], times.departure[flight], times.arrival[flight]];
    const [aircraft, departure, arrival] = held;
    const minutes = aircraft === NONE ? model.services.minutes[flight] : arrival - departure;
    for (const index of this.crews.dutiesOf[flight]) {
      const duty = this.crews.duties[index];
      const position = duty.flights.findIndex((entry) => entry.flight === flight);
      const steps = duty.flights.flatMap((entry, other) => {
        if (other === position || (entry.flight !== NONE && times.aircraft[entry.flight] === NONE)) return [];
        const landed = entry.flight === NONE ? entry.arrival : times.arrival[entry.flight];
        if (other < position) return [landed, landed + crewConnection(duty, other, position)];
        const last = entry.flight === NONE ? 0 : times.departure[entry.flight] - minutes + 1;
        return [last, last - crewConnection(duty, position, other)];
      });
      times.aircraft[flight] = NONE;
      let before = this.dutyCost(index);
      times.aircraft[flight] = aircraft === NONE ? model.tails.length : aircraft;
      for (const time of [...new Set([0, ...steps, duty.endBy - minutes + 1])]
        .filter((step) => step >= 0 && step < Infinity)
        .sort((a, b) => a - b)) {
        times.departure[flight] = time;
        times.arrival[flight] = time + minutes;
        const gain = before - this.dutyCost(index);
        before -= gain;
        if (gain < 0) reward.constant += gain;
        reward.offer(gain > 0 ? { amount: gain, departsFrom: time } : { amount: -gain, arrivesBy: time - 1 + minutes });
      }
      [times.aircraft[flight], times.departure[flight], times.arrival[flight]] = held;
    }
  }
}
