// Seeded scenarios for the tests and the benchmark.
import { largest, range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { check } from "../check.ts";
import type { Aircraft, MaintenanceScenario, Team } from "../schema.ts";
import { licenceOf } from "../terms.ts";

const TYPES = ["A20N", "A21N", "B38M", "E295", "AT76", "A333"];

function apron(random: Random, aircraft: number, teams: number): { teams: Team[]; aircraft: Aircraft[] } {
  const types = TYPES.slice(0, Math.min(TYPES.length, teams + 1));
  return {
    teams: range(teams).map((team) => ({
      id: `team-${team + 1}`,
      types: types.filter(
        (_, type) => type === team % types.length || type === (team + 1) % types.length || random.next() < 0.1,
      ),
    })),
    aircraft: range(aircraft).map((one) => ({ id: `AS-${one + 1}`, type: random.pick(types) })),
  };
}

/** For `priority`: a third more places than aircraft, and more aircraft that want the early rounds than fit there. */
export function queueScenario(aircraft: number, teams: number, seed: number): MaintenanceScenario {
  const random = new Random(seed);
  const rounds = Math.ceil((4 * aircraft) / (3 * teams));
  const made = apron(random, aircraft, teams);
  for (const team of made.teams) team.capacity = rounds;
  for (const one of made.aircraft) one.priority = Math.min(random.between(1, rounds), random.between(1, 2 * rounds));
  return { kind: "maintenance", name: `queue-${aircraft}-${teams}-${seed}`, ...made };
}

/** For `weightedDelay`: aircraft become ready about twice as fast as the teams can serve them. */
export function timedScenario(aircraft: number, teams: number, seed: number): MaintenanceScenario {
  const random = new Random(seed);
  const backlog = Math.round((50 * aircraft) / teams);
  const made = apron(random, aircraft, teams);
  for (const team of made.teams) team.readyAt = random.below(45);
  for (const one of made.aircraft) {
    one.minutes = random.between(25, 75);
    one.readyAt = random.below(backlog / 2);
    one.dueAt = one.readyAt + one.minutes + random.below(backlog / 4);
    one.weight = random.between(1, 10);
  }
  return { kind: "maintenance", name: `timed-${aircraft}-${teams}-${seed}`, objective: "weightedDelay", ...made };
}

function sometimes<Value>(random: Random, chance: number, value: Value): Value | undefined {
  return random.next() < chance ? value : undefined;
}

/** Small enough for brute force, with every form of licence and capacity. About a quarter have no plan. */
export function tinyQueueScenario(seed: number): MaintenanceScenario {
  const random = new Random(seed, 1);
  const types = TYPES.slice(0, 3);
  const mostPriority = random.pick([1, 2, 3, 5, 9]);
  const aircraft = range(random.between(1, 6)).map((one) => ({
    id: `AS-${one + 1}`,
    type: sometimes(random, 0.95, random.pick(types)),
    priority: sometimes(random, 0.9, random.between(1, mostPriority)),
  }));
  const some = (names: string[], chance: number): string[] => names.filter(() => random.next() < chance);
  const ids = aircraft.map(({ id }) => id);
  const teams = range(random.between(1, 3)).map((team) => ({
    id: `team-${team + 1}`,
    types: sometimes(random, 0.6, some(types, 0.7)),
    aircraft: sometimes(random, 0.3, some(ids, 0.6)),
    capacity: sometimes(random, 0.7, random.between(random.next() < 0.1 ? 0 : 2, 5)),
  }));
  return { kind: "maintenance", name: `tiny-queue-${seed}`, teams, aircraft };
}

/** The same, with some of the work started. */
export function tinyStartedScenario(seed: number): MaintenanceScenario {
  const random = new Random(seed, 3);
  const scenario = tinyQueueScenario(seed);
  for (const one of scenario.aircraft) {
    const team = random.pick(scenario.teams);
    if (licenceOf(team)(one) && random.next() < 0.35) one.started = { team: team.id, at: random.below(1000) };
  }
  return { ...scenario, name: `tiny-started-${seed}` };
}

/** The same for `weightedDelay`, with started work, and times on scales from minutes to months. */
export function tinyTimedScenario(seed: number): MaintenanceScenario {
  const random = new Random(seed, 2);
  const { teams, aircraft } = tinyQueueScenario(seed);
  const scale = random.pick([1, 1, 1, 5, 3000]);
  const blur = scale === 3000 ? scale : 1;
  const draw = (low: number, high: number): number => scale * random.between(low, high) + random.below(blur);
  const weightUnit = random.pick([1, 1, 10, 0.25, 1 / 3]);
  for (const team of teams) team.readyAt = sometimes(random, 0.5, draw(0, 20));
  for (const one of aircraft) {
    one.minutes = random.next() < 0.1 ? 1 : draw(1, 20);
    one.minutesByTeam = sometimes(random, 0.3, { [random.pick(teams).id]: draw(1, 20) });
    one.readyAt = sometimes(random, 0.6, draw(0, 25));
    one.dueAt = sometimes(random, 0.6, draw(0, 40));
    one.weight = sometimes(random, 0.8, weightUnit * random.between(0, 9));
  }
  for (const team of teams) {
    const one = random.pick(aircraft);
    if (licenceOf(team)(one) && random.next() < 0.3) one.started = { team: team.id, at: draw(-10, 20) };
  }
  const now = sometimes(random, 0.5, draw(0, 10));
  return { kind: "maintenance", name: `tiny-timed-${seed}`, objective: "weightedDelay", now, teams, aircraft };
}

/** The same with up to four shifts for most teams, in any order, which are often too short. */
export function tinyShiftScenario(seed: number): MaintenanceScenario {
  const random = new Random(seed, 4);
  const scenario = { ...tinyTimedScenario(seed), name: `tiny-shifts-${seed}` };
  const scale = Math.ceil(largest(scenario.aircraft, ({ minutes = 0 }) => minutes) / 20);
  do {
    for (const team of scenario.teams) {
      let to = scale * random.between(-15, 5);
      const shifts = range(random.between(random.next() < 0.05 ? 0 : 2, 4)).map(() => {
        const from = to + scale * random.below(8);
        to = from + scale * random.between(1, 35);
        return { from, to };
      });
      team.shifts = sometimes(random, 0.9, random.shuffle(shifts));
    }
  } while (check(scenario).length > 0);
  return scenario;
}

/** Gives each team a break of 45 minutes after every five hours of work, the first at a time of its own. */
export function withBreaks(scenario: MaintenanceScenario): MaintenanceScenario {
  const teams = scenario.teams.map((team, index) => {
    const starts = range(10).map((shift) => 345 * shift - 30 * (index % 5));
    return { ...team, shifts: starts.map((from) => ({ from, to: from + 300 })) };
  });
  return { ...scenario, name: `${scenario.name}-breaks`, teams };
}
