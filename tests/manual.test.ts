import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { freePort, skipLoudly, temporaryDirectory } from "@airside/store/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FIELDS_PAGE, fieldReference } from "../scripts/field-reference.ts";
import { ROOT, type Running, start } from "./testing/command.ts";

/** Every block of these pages that is marked sh or js is run, against one `npm start`. */
const RUNNABLE_PAGES = ["README.md", "docs/command-line.md"];
/** The sh blocks of each of these run in one shell. A text block is part of what the block before it prints. */
const TUTORIALS = ["docs/tutorial.md", "docs/tutorial-crew.md"];
const END_OF_STEP = "--- end of step ---";
/** `npm start` is running already, and so is `npm test`. Plain `npx` would write to the user's npm cache. */
const SHELL_PRELUDE = `
  airside() { node "${ROOT}dist/cli.js" "$@"; }
  npx() { "$@"; }
  npm() { [ "$1" = start ] || [ "$1" = test ]; }`;

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = RUNNABLE_PAGES.flatMap((page) =>
  Array.from(read(page).matchAll(/^```(sh|js)\n([\s\S]*?)^```/gm), ([, language, code], index) => ({
    name: `${page}, block ${index + 1}`,
    language,
    code,
  })),
);
const hasCurl = spawnSync("curl", ["--version"]).status === 0 || skipLoudly("the README's HTTP example", "curl");

/** A tutorial's commands, each with a pattern for what the page says that it prints. "..." stands for any text. */
function stepsOf(page) {
  const steps = [];
  for (const [, language, code] of read(page).matchAll(/^```(sh|text)\n([\s\S]*?)^```/gm)) {
    if (language === "sh") steps.push({ code, prints: [] });
    else {
      const parts = code.split("...").map((part) => part.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      steps.at(-1).prints.push(new RegExp(parts.join("[^]*")));
    }
  }
  return steps;
}

describe("with npm start running", () => {
  const folder = temporaryDirectory();
  let server: Running;
  let port: string;

  beforeAll(async () => {
    port = String(await freePort());
    mkdirSync(join(folder.path, "node_modules"));
    symlinkSync(ROOT, join(folder.path, "node_modules/airside"));
    symlinkSync(join(ROOT, "examples"), join(folder.path, "examples"));
    server = start("npm", ["start"], { env: { PORT: port, AIRSIDE_DATA_DIR: join(folder.path, "data") } });
    await server.printed(new RegExp(`Airside is running at http://127.0.0.1:${port}`));
  });

  afterAll(async () => {
    await server.interrupt();
    await folder.remove();
  });

  test("it has printed a result for every example", async () => {
    const [printed] = await server.printed(/[\s\S]*running at/);
    const examples = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".json"));
    for (const { name, kind } of examples.map((file) => JSON.parse(read(`examples/${file}`)))) {
      expect(printed).toContain(`${name} (${kind}): `);
    }
    expect(printed).toContain("proved optimal");
  });

  test("its crew schedule has pairings to share out, whatever the day", async () => {
    const url = `http://127.0.0.1:${port}/v1/schedules`;
    const { items } = await (await fetch(url)).json();
    const demo = items.at(-1);
    expect(demo).toMatchObject({ kind: "crew", month: "next" });
    expect((await fetch(`${url}/${demo.id}/run`, { method: "POST" })).status).toBe(202);
  });

  test.each(blocks.filter(({ code }) => hasCurl || !code.includes("curl")))("$name", async ({ language, code }) => {
    const local = code.replaceAll("127.0.0.1:3000", `127.0.0.1:${port}`);
    const [program, ...args] =
      language === "sh"
        ? ["sh", "-ec", `${SHELL_PRELUDE}\n${local}`]
        : [process.execPath, "--input-type=module", "--eval", local];
    const env = { PORT: port, FORCE_COLOR: "0" };
    const { code: exitCode, stdout, stderr } = await start(program, args, { cwd: folder.path, env }).ended;
    expect(exitCode, stderr).toBe(0);
    // A comment after console.log says what it prints.
    for (const [, promised] of code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) expect(stdout).toContain(promised);
    if (code.includes("/result")) expect(JSON.parse(stdout)).toMatchObject({ kind: "fleet" });
  });

  test.each(TUTORIALS)("%s prints what it says", { timeout: 300_000 }, async (page) => {
    const steps = stepsOf(page);
    const script = ["exec 2>&1", SHELL_PRELUDE, ...steps.map(({ code }) => `${code}echo "${END_OF_STEP}"`)].join("\n");
    const env = { PORT: port, FORCE_COLOR: "0" };
    const { code, stdout } = await start("sh", ["-ec", script], { cwd: folder.path, env }).ended;
    expect(code, stdout).toBe(0);
    const printed = stdout.split(END_OF_STEP);
    expect(steps.flatMap(({ prints }) => prints)).not.toEqual([]);
    for (const [index, { prints }] of steps.entries()) {
      for (const pattern of prints) expect(printed[index]).toMatch(pattern);
    }
  });
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test("every link between the pages leads somewhere", () => {
  const pages = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
  const broken = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, target]) => target)
      .filter((target) => !leadsSomewhere(page, target))
      .map((target) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test("docs/fields.md says what the schemas say", () => {
  expect(readFileSync(FIELDS_PAGE, "utf8"), "Run `npm run fields`").toBe(fieldReference());
});
