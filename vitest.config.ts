import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tests/**/*.test.ts"],
    globalSetup: ["packages/store/src/testing/global-setup.ts"],
    // The default leaves a core idle, which on a two-core machine is half of it.
    maxWorkers: Math.min(availableParallelism(), 6),
    // Generous, because no test measures time: these only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
