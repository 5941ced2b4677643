// Bundles the planner's pages into dist/web/, one flat folder that the API serves as /assets/.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Copies the examples that the start page offers, and describes them. */
function copyExamples(root, outdir) {
  const files = readdirSync(join(root, "examples")).filter((file) => file.endsWith(".json"));
  return files.sort().map((file) => {
    cpSync(join(root, "examples", file), join(outdir, file));
    const { kind, name = file } = JSON.parse(readFileSync(join(outdir, file), "utf8"));
    return { file, kind, name };
  });
}

/** The licence of each package that went into the bundle, as those licences require. */
export function licences(root, inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(root, folder, file), "utf8")}`),
  );
}

/** `z` holds zod's messages in sixty languages, a quarter of the bundle. Its English ones are imported apart. */
const withoutZodLocales = {
  name: "without-zod-locales",
  setup: (bundler) => bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export {};" })),
};

export async function buildWeb(root) {
  const outdir = join(root, "dist/web");
  cpSync(join(root, "apps/web/public"), outdir, { recursive: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["apps/web/src/main.tsx"],
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    define: { EXAMPLES: JSON.stringify(copyExamples(root, outdir)) },
    loader: { ".woff2": "file" },
    plugins: [withoutZodLocales],
    assetNames: "[name]",
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  writeFileSync(join(outdir, "licences.txt"), licences(root, inputs).join("\n\n"));
}
