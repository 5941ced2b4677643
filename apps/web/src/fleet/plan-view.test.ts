import { expect, test } from "vitest";
import { lateMorning } from "../testing/late-morning.ts";
import { inboundOf, viewPlan } from "./plan-view.ts";

test("a flight's inbound is the one before it in the plan, and a cancelled flight's in the schedule", () => {
  const leg = (flight, aircraft, time) => ({ flight, aircraft, departure: `2027-03-01T${time}:00Z`, arrival: 0 });
  const plan = viewPlan(lateMorning, { legs: [leg("F3", "T3", "13:00"), leg("G1", "T3", "08:00")] });
  const inbounds = [...plan.flights].map(([id, view]) => [id, inboundOf(plan, view)?.flight.id]);
  expect(Object.fromEntries(inbounds)).toEqual({ F1: undefined, F2: "F1", F3: "G1", G1: undefined });
});
