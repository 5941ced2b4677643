import { formatGap, formatNumber } from "@airside/core/common/format";
import { gapOf } from "@airside/core/run/verdict";

const REDRAW_MS = 100;

/** What a bar shows. */
interface Standing {
  objective: number | null;
  bound: number | null;
  seconds: number;
  /** Set while the clock is not running, to say why. */
  waiting?: string;
}

interface ProgressBar {
  /** Absent if there is no terminal to show it on. */
  update?(standing: Standing): void;
  /** Wipes the bar from the screen. */
  stop(): void;
}

function describe({ objective, bound, waiting }: Standing): string {
  if (waiting !== undefined) return waiting;
  if (objective === null) return "no plan yet";
  if (bound === null) return `best ${formatNumber(objective)}`;
  const gap = gapOf(objective, bound);
  return `best ${formatNumber(objective)}, bound ${formatNumber(bound)}, gap ${formatGap(gap)}`;
}

/** A bar on standard error that fills up to the time limit. Where that is no terminal, it shows nothing. */
export async function startProgressBar(limitSeconds: number): Promise<ProgressBar> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return { stop: () => {} };
  const { default: progress } = await import("cli-progress");
  const bar = new progress.SingleBar(
    {
      format: `{bar} {clock}/${formatNumber(limitSeconds)} s  {standing}`,
      barsize: 20,
      clearOnComplete: true,
      // Cut long lines instead of changing the terminal's wrapping, which a kill would leave changed.
      linewrap: true,
      gracefulExit: false,
    },
    progress.Presets.shades_classic,
  );
  let latest: Standing = { objective: null, bound: null, seconds: 0 };
  let heardAt = performance.now();

  function draw(): void {
    const seconds = latest.waiting === undefined ? latest.seconds + (performance.now() - heardAt) / 1000 : 0;
    const shown = Math.min(seconds, limitSeconds);
    bar.update(shown, { clock: shown.toFixed(1), standing: describe(latest) });
  }

  bar.start(limitSeconds, 0, { clock: "0.0", standing: "" });
  const timer = setInterval(draw, REDRAW_MS);
  return {
    update(standing: Standing): void {
      latest = standing;
      heardAt = performance.now();
    },
    stop(): void {
      clearInterval(timer);
      bar.stop();
    },
  };
}
