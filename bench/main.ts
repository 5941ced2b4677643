// `npm run bench -- [SUITE] [its arguments]`. A suite is a folder here whose index.ts exports `run(args)`.
import { existsSync, readdirSync } from "node:fs";

const here = new URL(".", import.meta.url);
const suites = readdirSync(here).filter((name) => existsSync(new URL(`${name}/index.ts`, here)));
const given = process.argv.slice(2);
const [chosen, args] = suites.includes(given[0]) ? [[given[0]], given.slice(1)] : [suites, given];

for (const name of chosen) {
  const suite: { run(args: string[]): Promise<void> } = await import(`./${name}/index.ts`);
  console.log(`\n## ${name}\n`);
  await suite.run(args);
}
