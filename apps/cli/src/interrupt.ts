import { EXIT } from "./failure.ts";

/** npm passes on a signal that the terminal has already sent to the whole process group. */
const ECHO_MS = 500;

/** A signal that aborts at Ctrl-C, SIGTERM or a closed terminal. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return controller.signal;
}
