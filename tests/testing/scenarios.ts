/** Solved at once. Its optimum is 5: one aircraft flies A and B, the other C. */
export const tiny = {
  kind: "makespan",
  name: "tiny",
  flights: ["A", "B", "C"],
  minutes: [
    [2, 3, 9],
    [9, 9, 4],
  ],
};

function scatter(aircraft: number, flight: number): number {
  return Math.floor(1000 * Math.abs(Math.sin(aircraft * 7919 + flight * flight)));
}

/** Has a plan at once and no proof for a long time, so it runs until it is stopped. */
export const endless = {
  kind: "makespan",
  name: "endless",
  minutes: Array.from({ length: 40 }, (_, aircraft) =>
    Array.from({ length: 150 }, (_, flight) => 50_000 + 40 * scatter(0, flight) + scatter(aircraft, flight)),
  ),
};
