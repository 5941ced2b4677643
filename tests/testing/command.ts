import { type ChildProcess, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The root of the checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const SETTING = /^(AIRSIDE_.*|PORT|HOST|DATABASE_URL|REDIS_URL|LOG_LEVEL)$/;
const PRETEND_TERMINAL = "data:text/javascript,process.stderr.isTTY = true; process.stderr.columns = 200";

interface RunOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** Standard input. */
  input?: string;
}

export interface Ended {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A program in a process group of its own. */
export interface Running {
  child: ChildProcess;
  ended: Promise<Ended>;
  /** The first match in what it has printed or will print, on either stream. Rejects if it ends without one. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  /** Signals the whole group, as a terminal's Ctrl-C does, and waits for the end. */
  interrupt(signal?: NodeJS.Signals): Promise<Ended>;
}

/** Starts a program with none of the developer's own Airside settings. */
export function start(command: string, args: string[], { env, cwd = ROOT, input = "" }: RunOptions = {}): Running {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTING.test(name));
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env }, detached: true });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      child.emit("output");
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const ended = new Promise<Ended>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  return {
    child,
    ended,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = (): void => {
          const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
          if (match) resolve(match);
        };
        child.on("output", look);
        look();
        void ended.then(() => reject(new Error(`It ended without ${pattern}:\n${output.stdout}\n${output.stderr}`)));
      }),
    interrupt(signal = "SIGINT") {
      if (child.exitCode === null && child.signalCode === null) process.kill(-Number(child.pid), signal);
      return ended;
    },
  };
}

/** Starts the built command, which `npm test` keeps current. With `terminal`, it takes standard error for one. */
export function startAirside(args: string[], options: RunOptions & { terminal?: boolean } = {}): Running {
  const flags = options.terminal ? ["--import", PRETEND_TERMINAL] : [];
  const env = { TERM: "xterm", ...options.env };
  return start(process.execPath, [...flags, `${ROOT}dist/cli.js`, ...args], { ...options, env });
}

/** Runs the built command to its end. */
export function airside(args: string[], options?: RunOptions): Promise<Ended> {
  return startAirside(args, options).ended;
}
