import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tests/**/*.test.ts"],
    globalSetup: ["packages/store/src/testing/global-setup.ts"],
    // Generous, because no test measures time: these only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
