import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { buildIsCurrent } from "./scripts/stamp.mjs";

const ALL = ["{apps,packages}/*/src/**/*.test.ts", "tests/**/*.test.ts"];
/** They replace modules, which would outlast them in a shared process. */
const MOCKING = ["packages/core/src/solve-threads.test.ts", "apps/worker/src/solver/run-task.test.ts"];
/** Generous, because no test measures time: these only end a test that hangs. */
const TIMEOUTS = { testTimeout: 120_000, hookTimeout: 120_000 };

/** Files that start processes take long whatever their size. They go first, so that the run ends on short ones. */
const LAST_TO_FIRST = ["apps/worker/", "tests/", "tests/pages/"];

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      LAST_TO_FIRST.findLastIndex((folder) => relative(this.ctx.config.root, moduleId).startsWith(folder));
    // A process is shared only among files of one project that follow each other.
    return (await super.sort(files)).sort((a, b) => b.project.name.localeCompare(a.project.name) || rank(b) - rank(a));
  }
}

// The tests start hundreds of processes. None needs to hash the sources again, or to load the developer's own CAs.
if (process.argv.includes("run") && buildIsCurrent()) process.env.AIRSIDE_TEST_BUILD = "current";
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    globalSetup: ["packages/store/src/testing/global-setup.ts"],
    // One more than the cores, since many tests wait for a lock to run out or a retry to fall due.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    sequence: { sequencer: LongFilesFirst },
    projects: [
      // Test files share a process, with its loaded modules and its warm solver threads. Each must clean up after itself.
      { test: { name: "shared", include: ALL, exclude: MOCKING, isolate: false, ...TIMEOUTS } },
      { test: { name: "mocking", include: MOCKING, ...TIMEOUTS } },
    ],
  },
});
