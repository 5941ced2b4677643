// V8's optimising compiler and its growing young generation repay their cost only after some tenths of a second.

/** The last version of Node that is known to take these flags. */
const LAST_NODE = 24;

let isShort = false;

function setFlags(flags: string): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}

/** Turns both off, unless the user has given Node options of their own. */
export function beginShortRun(): void {
  if (process.execArgv.length > 0 || process.env.NODE_OPTIONS) return;
  if (Number.parseInt(process.versions.node, 10) > LAST_NODE) return;
  setFlags("--no-opt --semi-space-growth-factor=1");
  isShort = true;
}

/** Puts V8's defaults back. It must come before any thread starts, as threads share these flags. */
export function endShortRun(): void {
  if (isShort) setFlags("--opt --semi-space-growth-factor=2");
  isShort = false;
}
