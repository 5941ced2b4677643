import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { temporaryDirectory } from "@airside/store/testing";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT, type Running, start } from "../testing/command.ts";

async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await start(command, args, { cwd }).ended;
  expect(code, `${command} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

async function installTarball(project, ...flags) {
  await succeed(ROOT, "npm", "pack", "--pack-destination", project);
  const tarball = readdirSync(project).find((name) => name.endsWith(".tgz"));
  await succeed(project, "npm", "install", "--prefer-offline", "--ignore-scripts", ...flags, `./${tarball}`);
}

// This one installs the last commit, not the working tree.
const installFromGit = (project) => succeed(project, "npm", "install", "--prefer-offline", `git+file://${ROOT}`);

describe.each([
  ["a tarball, with install scripts off", installTarball],
  ["a git URL", installFromGit],
])("installed from %s", (_name, install) => {
  const { path: project, remove } = temporaryDirectory();
  const installed = join(project, "node_modules/airside");
  const command = join(project, "node_modules/.bin/airside");
  let server: Running;
  let url: string;

  beforeAll(async () => {
    writeFileSync(join(project, "package.json"), JSON.stringify({ name: "user", type: "module" }));
    await install(project);
    server = start(command, ["serve", "--demo"], { cwd: project, env: { PORT: "0" } });
    [, url] = await server.printed(/running at (\S+)/);
  });

  afterAll(async () => {
    const ended = await server?.interrupt();
    await remove();
    expect(ended?.code).toBe(0);
  });

  test("serve has migrated, and has solved every example", async () => {
    const examples = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".json"));
    const { items } = await (await fetch(`${url}/v1/jobs`)).json();
    expect(items.map(({ status }) => status)).toEqual(examples.map(() => "succeeded"));
  });

  test.each(["/", "/docs"])("the page at %s is served with all that it loads", async (path) => {
    const page = await (await fetch(url + path)).text();
    const assets = Array.from(page.matchAll(/(?:src|href)="(\/[^"]+)"/g), ([, asset]) => asset);
    expect(assets.filter((asset) => asset.endsWith(".js"))).not.toEqual([]);
    for (const asset of assets) {
      const { status, headers } = await fetch(url + asset);
      expect([asset, status, headers.get("content-type")]).toEqual([asset, 200, expect.not.stringContaining("html")]);
    }
  });

  test("solve works, on HiGHS too", async () => {
    const example = join(installed, "examples/makespan-paper-2020.json");
    expect(await succeed(project, command, "solve", example, "--algorithm", "milp")).toContain("objective 15");
  });

  test("the library, the client and the serverless handlers have types, and work", async () => {
    cpSync(new URL("consumer.ts", import.meta.url), join(project, "consumer.ts"));
    const nodeTypes = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
    const flags = ["--strict", "--module", "nodenext", "--target", "es2022", ...nodeTypes];
    await succeed(project, join(ROOT, "node_modules/.bin/tsc"), ...flags, "consumer.ts");
    expect(JSON.parse(await succeed(project, process.execPath, "consumer.js", url))).toEqual({
      end: 5,
      valid: true,
      objective: 5,
      status: "succeeded",
      refusal: 404,
      misspelt: true,
      serverless: [200, "function", "function"],
    });
  });

  test("it imports exactly its dependencies, and brings no telemetry", () => {
    const { dependencies } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
    const IMPORT = /(?:^import |^(?:import|export|\}) .*from |import\(|\.resolve\()"((?:@[^/"]+\/)?[^./"][^/"]*)/gm;
    // The type declarations need what they import too.
    const imported = readdirSync(join(installed, "dist"), { recursive: true })
      .filter((name) => /^[^/]+\.js$|\.d\.ts$/.test(name))
      .flatMap((name) => [...readFileSync(join(installed, "dist", name), "utf8").matchAll(IMPORT)])
      .map(([, name]) => name);
    const wanted = new Set(imported.filter((name) => !isBuiltin(name) && name !== "tsx"));
    expect([...wanted].sort()).toEqual(Object.keys(dependencies).sort());
    expect(existsSync(join(project, "node_modules/@scarf"))).toBe(false);
  });
});

test("without its optional dependencies it fits in AWS Lambda's zip, and answers", async () => {
  const { path: project, remove } = temporaryDirectory();
  onTestFinished(remove);
  writeFileSync(join(project, "package.json"), "{}");
  await installTarball(project, "--omit=optional");
  await succeed(project, "zip", "-qr", "function.zip", "node_modules");
  expect(statSync(join(project, "function.zip")).size).toBeLessThan(50e6);
  const script = `import { handler } from "airside/serverless";
    console.log((await handler({ path: "/healthz", httpMethod: "GET", headers: { host: "localhost" } })).statusCode);`;
  const env = { DATABASE_URL: "postgres://unused" };
  const answered = await start(process.execPath, ["--input-type=module", "-e", script], { cwd: project, env }).ended;
  expect(answered).toMatchObject({ stdout: "200\n", stderr: "" });
});
