import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const CORE = "packages/core/src/**/*.test.ts";
/** It replaces modules, which would outlast it in a shared process. */
const MOCKING = "packages/core/src/solve-threads.test.ts";

export default defineConfig({
  test: {
    globalSetup: ["packages/store/src/testing/global-setup.ts"],
    // The default leaves a core idle, which on a two-core machine is half of it.
    maxWorkers: Math.min(availableParallelism(), 6),
    // Generous, because no test measures time: these only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // The core is pure, so its test files share a process, with its loaded modules and its warm solver threads.
      { extends: true, test: { name: "core", include: [CORE], exclude: [MOCKING], isolate: false } },
      {
        extends: true,
        test: {
          name: "service",
          include: ["{apps/*,packages/{client,store}}/src/**/*.test.ts", "tests/**/*.test.ts", MOCKING],
        },
      },
    ],
  },
});
