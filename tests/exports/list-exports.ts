import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { API, type Checker, type Symbol as Named, type Signature, SymbolFlags, type Type } from "typescript/sync";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The checked-in lines of `listExports`. */
export const RELEASED = new URL("released.txt", import.meta.url);

function isOurs(symbol: Named | undefined): boolean {
  return symbol?.declarations.some(({ path }) => !path.includes("node_modules/")) ?? false;
}

/** Lists every leaf of a type as "path: type". A union gives a line a member, so widening a type removes no line. */
class Lister {
  readonly lines = new Set<string>();
  /** Exported types, which are listed once and referred to by name. */
  readonly names = new Map<number, string>();
  readonly checker: Checker;

  constructor(checker: Checker) {
    this.checker = checker;
  }

  refer(path: string, type: Type): void {
    const name = this.names.get(type.id);
    if (name === undefined) this.expand(path, type);
    else this.lines.add(`${path}: ${name}`);
  }

  expand(path: string, type: Type): void {
    const { checker } = this;
    if (type.isUnionType()) for (const member of type.getTypes()) this.refer(path + this.kindOf(member), member);
    else if (checker.isArrayType(type)) this.refer(`${path}[]`, checker.getTypeArguments(type)[0]);
    else if (this.isOpen(type)) this.members(path, type);
    else this.leaf(path, checker.typeToString(type).replace(/^(true|false)$/, "boolean"));
  }

  leaf(path: string, text: string): void {
    if (text !== "undefined") this.lines.add(`${path}: ${text}`);
  }

  /** Whether its members are ours to keep: it is neither a primitive nor a platform's class, such as Promise. */
  isOpen(type: Type): boolean {
    if (!type.isObjectType() && !type.isIntersectionType()) return false;
    const symbol = type.getSymbol();
    return !symbol || isOurs(symbol) || symbol.name.startsWith("__");
  }

  kindOf(type: Type): string {
    const kind = type.isObjectType() || type.isIntersectionType() ? type.getProperty("kind") : undefined;
    const literal = kind && this.checker.getTypeOfSymbol(kind);
    return literal?.isStringLiteralType() ? `<${literal.value}>` : "";
  }

  members(path: string, type: Type): void {
    for (const property of type.getProperties()) {
      if (!isOurs(property) || property.name.startsWith("#")) continue;
      const optional = property.flags & SymbolFlags.Optional ? "?" : "";
      this.refer(`${path}.${property.name}${optional}`, this.checker.getTypeOfSymbol(property));
    }
    for (const { valueType } of type.getIndexInfos()) this.refer(`${path}[key]`, valueType);
    for (const signature of type.getCallSignatures()) this.signature(path, signature);
    for (const signature of type.getConstructSignatures()) this.signature(`${path}.new`, signature);
  }

  /** Parameters and results are given as written; the types that they name have lines of their own. */
  signature(path: string, signature: Signature): void {
    const written = signature.declaration?.resolve();
    const text = (node): string => node?.getText().replace(/\s+/g, " ") ?? "inferred";
    for (const [index, { type, questionToken, initializer }] of [...(written?.parameters ?? [])].entries()) {
      this.lines.add(`${path}(${index + 1}${questionToken || initializer ? "?" : ""}): ${text(type)}`);
    }
    if (written?.type) this.lines.add(`${path}(): ${text(written.type)}`);
  }
}

/** The package's entry points, each with its source file. */
function entryPoints(): [name: string, file: string][] {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => [join("airside", path), join(root, types.replace(/^.*?types\/|\.d(?=\.ts$)/g, ""))]);
}

function exportsOf(checker: Checker, file: string): { name: string; symbol: Named }[] {
  return checker.getExportsOfModule(checker.getSymbolOfSourceFile(file)).map((symbol) => ({
    name: symbol.name,
    symbol: symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  }));
}

/** Everything that the package exports, down to the last field, as lines such as `airside Fault.pointer: string`. */
export function listExports(): string[] {
  const api = new API({ cwd: root });
  const scratch = mkdtempSync(join(tmpdir(), "airside-exports-"));
  try {
    const { options } = api.parseConfigFile(join(root, "tsconfig.json"));
    const checkerOf = (files: string[]): Checker => api.createProgram(files, options).getProject().checker;
    const entries = entryPoints();
    const first = checkerOf(entries.map(([, file]) => file));

    // A generic alias such as Scenario<Name> has no fields until it is used, so each is used here with its defaults.
    const uses = entries.map(([, file], index) => {
      const from = JSON.stringify(file);
      const lines = exportsOf(first, file).map(({ name, symbol }) =>
        symbol.flags & SymbolFlags.TypeAlias
          ? `export type ${name} = import(${from}).${name};`
          : `export { ${name} } from ${from};`,
      );
      writeFileSync(join(scratch, `${index}.ts`), lines.join("\n"));
      return join(scratch, `${index}.ts`);
    });
    const checker = checkerOf(uses);
    const lister = new Lister(checker);
    const exported = entries.flatMap(([entry], index) =>
      exportsOf(checker, uses[index]).map(({ name, symbol }) => ({
        name,
        path: `${entry} ${name}`,
        type: symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined,
        value: symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined,
      })),
    );
    for (const { name, type } of exported) if (type) lister.names.set(type.id, name);
    for (const { path, type, value } of exported) {
      lister.lines.add(path);
      if (type) lister.expand(path, type);
      if (value) lister.expand(path, value);
    }
    return [...lister.lines].sort();
  } finally {
    api.close();
    rmSync(scratch, { recursive: true });
  }
}
