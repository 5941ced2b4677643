import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cpuQuota } from "./cores.ts";

test.each([
  ["a container, version 2", "0::/", { "cpu.max": "150000 100000\n" }, 1.5],
  ["a parent's tighter limit", "0::/a/b", { "a/b/cpu.max": "400000 100000", "a/cpu.max": "200000 100000" }, 2],
  ["no limit", "0::/", { "cpu.max": "max 100000" }, Infinity],
  [
    "a container, version 1",
    "4:memory:/x\n2:cpu,cpuacct:/docker/abc",
    { "cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n" },
    0.5,
  ],
  ["no limit, version 1", "1:cpu:/", { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" }, Infinity],
  ["no control groups", "", {}, Infinity],
])("the CPU quota of %s", (_, groups, files, cores) => {
  const root = mkdtempSync(join(tmpdir(), "airside-cgroup-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const all = [
    ["proc/self/cgroup", groups],
    ...Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]),
  ];
  for (const [path, text] of all) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(cpuQuota(root)).toBe(cores);
});
