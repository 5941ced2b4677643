import { closest, distance } from "fastest-levenshtein";

const MAX_HINTS = 50;

/** One thing wrong with an input. `pointer` is a JSON pointer (RFC 6901) to the place. */
export interface Fault {
  pointer: string;
  detail: string;
}

/** Bad input, with every fault that was found in it. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    super(faults.map(({ pointer, detail }) => `${pointer || "/"}: ${detail}`).join("\n"));
    this.faults = faults;
  }
}

export type Path = readonly PropertyKey[];

/** No id or field is longer. */
const MAX_NAME_LENGTH = 200;

/** A user's name for a field or a column, cut short if it is longer than any real one. */
export function shortName(name: string): string {
  return name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}...` : name;
}

/** A fault at the place that `path` leads to. */
export function fault(path: Path, detail: string): Fault {
  const steps = path.map((step) => shortName(String(step)).replaceAll("~", "~0").replaceAll("/", "~1"));
  return { pointer: steps.map((step) => `/${step}`).join(""), detail };
}

/** A user's value as a message shows it: short, with control characters escaped. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  return shown.length > 60 ? `${shown.slice(0, 57)}...` : shown;
}

/** A sentence naming the known word that `given` was most likely meant to be, or "" if none is near. */
export function didYouMean(given: string, known: Iterable<string>): string {
  const byFolded = new Map(Array.from(known, (word) => [word.toLowerCase(), word]));
  if (byFolded.size === 0) return "";
  const folded = given.slice(0, 200).toLowerCase();
  const words = [...byFolded.keys()];
  const nearest = closest(folded, words);
  const match =
    distance(folded, nearest) <= Math.max(Math.min(2, folded.length - 1), folded.length / 3)
      ? nearest
      : words.find(
          (word) => folded.length > 2 && (word.includes(folded) || (word.length > 3 && folded.includes(word))),
        );
  return match === undefined ? "" : ` Did you mean ${quote(byFolded.get(match))}?`;
}

/** `didYouMean` for many slips among many ids. Each hint reads them all, so only the first few slips get one. */
export function suggester(known: Iterable<string>): (given: string) => string {
  const words = [...known];
  const hints = new Map<string, string>();
  return (given) => {
    if (!hints.has(given) && hints.size < MAX_HINTS) hints.set(given, didYouMean(String(given), words));
    return hints.get(given) ?? "";
  };
}

/** A fault for each entry of a scenario's `list` whose id, in `field` or else the entry itself, an earlier one has. */
export function duplicateIds<Field extends string>(
  list: string,
  entries: readonly (string | Record<Field, string>)[],
  field?: Field,
): Fault[] {
  const place = (index: number): Path => (field === undefined ? [list, index] : [list, index, field]);
  const firstAt = new Map<unknown, number>();
  return entries.flatMap((entry, index) => {
    const id = field === undefined ? entry : (entry as Record<Field, string>)[field];
    const first = firstAt.get(id);
    if (first === undefined) {
      firstAt.set(id, index);
      return [];
    }
    const earlier = fault(place(first), "").pointer;
    return [fault(place(index), `${quote(id)} is already used at ${earlier}. Give each entry an id of its own.`)];
  });
}
