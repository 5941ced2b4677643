import { hasRedis } from "@airside/store/testing";
import { test } from "vitest";
import { runFaults } from "./testing/faults.ts";

// The short form. `npm run bench -- service faults` runs 10,000 jobs and reports what each fault cost.
test.concurrent.for(["postgres", ...(hasRedis("the fault test on Redis") ? ["redis"] : [])])(
  "with the queue on %s, every accepted job ends once, whatever dies",
  { timeout: 400_000 },
  async (backend, { expect }) => {
    expect((await runFaults(backend, 25)).jobs).toBe(28);
  },
);
