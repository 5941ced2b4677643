import { formatNumber } from "@airside/core/common/format";

/** A figure for a table or a headline: no decimals once they stop mattering, and a dash for none. */
export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return "–";
  return formatNumber(Math.abs(value) >= 1000 ? Math.round(value) : value);
}

/** A difference, with its sign; one that rounds to nothing has none. */
export function signed(value: number): string {
  const size = figure(Math.abs(value));
  return size === "0" ? size : `${value > 0 ? "+" : "−"}${size}`;
}

/** 0.25 gives "25%". */
export function percent(share: number): string {
  return `${formatNumber(100 * share)}%`;
}

/** A field's name as words: "addedDelayMinutes" gives "Added delay minutes". */
export function inWords(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** An instant in the reader's time zone, or in the one given. */
export function instant(iso: string, timeZone?: string): string {
  return new Date(iso).toLocaleString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
    timeZone,
  });
}

/** A sentence cut to the length that a scenario's history takes. */
export function asNote(sentence: string): string {
  return sentence.length <= 200 ? sentence : `${sentence.slice(0, 199).replace(/\p{Surrogate}$/u, "")}…`;
}
