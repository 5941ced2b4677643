import { range } from "@airside/core/common/lists";
import { Random } from "@airside/core/common/random";

/** Two flights on two aircraft, whose least makespan is `size`. */
export function tinyScenario(size = 3) {
  return {
    kind: "makespan" as const,
    name: `tiny ${size}`,
    minutes: [
      [size, 2 * size],
      [2 * size, size],
    ],
  };
}

/** Has a plan at once, and no proof for a long while: a job that runs until it is stopped. */
export function hardScenario() {
  const random = new Random(7);
  const table = (low: number, high: number) => range(30).map(() => range(300).map(() => random.between(low, high)));
  const lengths = range(300).map(() => random.between(6000, 30_000));
  const minutes = table(0, 3000).map((row) => row.map((extra, flight) => lengths[flight] + extra));
  return { kind: "makespan" as const, name: "hard", minutes, release: table(0, 20_000) };
}

export const longJob = () => ({ scenario: hardScenario(), options: { timeLimitSeconds: 300, threads: 1 } });

/** One aircraft whose first flight is late, which delays its second by 30 minutes. */
export function lateFlight() {
  return {
    kind: "fleet" as const,
    name: "late",
    aircraft: [{ id: "A", type: "A320" }],
    flights: [
      { id: "F1", from: "LIS", to: "OPO", departure: 0, minutes: 60, aircraft: "A", delayMinutes: 30 },
      { id: "F2", from: "OPO", to: "LIS", departure: 60, minutes: 60, aircraft: "A" },
    ],
  };
}
