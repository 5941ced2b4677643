import { spawn } from "node:child_process";

/** The user and group that a program runs as. */
export interface Account {
  uid: number;
  gid: number;
}

export interface GuardOptions {
  account?: Account;
  /** An open file that takes the program's output. */
  output?: number;
  /** An open directory that the program gets as descriptor 3. */
  directory?: number;
}

/** A program that cannot outlive this process. */
export interface Guarded {
  /** Resolves with the exit code. */
  exited: Promise<number>;
  /** Interrupts the program and waits for its end. */
  stop(): Promise<void>;
}

// The shell's input is a pipe from this process, so it ends when this process does, even by SIGKILL.
// The signal is repeated because a background program ignores it until it has set its own handler.
const INTERRUPT_AT_END_OF_INPUT = `
exec 4<&0
"$@" 4<&- &
program=$!
(read -r _ <&4; while kill -INT $program; do sleep 0.1; done) 2>/dev/null &
watcher=$!
wait $program
code=$?
kill $watcher 2>/dev/null
wait
exit $code`;

// The second try is for a server that was still writing there as it stopped.
const REMOVE_AT_END_OF_INPUT = 'read -r _; rm -rf "$1" || { sleep 2; rm -rf "$1"; }';

function runShell(script: string, args: string[], { account, output, directory }: GuardOptions): Guarded {
  const shell = spawn("/bin/sh", ["-c", script, "airside-watchdog", ...args], {
    ...account,
    cwd: "/",
    env: { PATH: "/usr/bin:/bin", LC_ALL: "C" },
    // In a process group of its own, Ctrl-C does not end a server before its clients have finished with it.
    detached: true,
    stdio: ["pipe", output ?? "ignore", output ?? "ignore", directory ?? "ignore"],
  });
  const exited = new Promise<number>((resolve, reject) => {
    shell.once("error", reject).once("exit", (code) => resolve(code ?? 1));
  });
  return {
    exited,
    async stop(): Promise<void> {
      shell.stdin?.destroy();
      await exited;
    },
  };
}

/** Runs a program that gets SIGINT when it is stopped or when this process dies. */
export function runGuarded(command: string[], options: GuardOptions = {}): Guarded {
  return runShell(INTERRUPT_AT_END_OF_INPUT, command, options);
}

/** Has a directory removed when this process dies, or when the returned function is called. */
export function removeAtExit(directory: string): () => Promise<void> {
  return runShell(REMOVE_AT_END_OF_INPUT, [directory], {}).stop;
}
