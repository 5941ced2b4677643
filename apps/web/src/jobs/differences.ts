/** One way in which two scenarios differ. A side that lacks it is undefined. */
export interface Difference {
  place: string;
  a: string | undefined;
  b: string | undefined;
}

/** What follows this in a place only tells apart entries that have no id. No text of a user's can hold it. */
const APART = "\0";

/** Any value of a scenario, on one line. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return value.map(show).join("; ");
  if (typeof value !== "object" || value === null) return String(value);
  return Object.entries(value)
    .map(([name, inner]) => `${name} ${show(inner)}`)
    .join(", ");
}

/** Every fact of a scenario by its place. Entries with ids go by id, so that order and insertions do not matter. */
export function factsOf(scenario: object): Map<string, string> {
  const facts = new Map<string, string>();
  for (const [field, value] of Object.entries(scenario)) {
    if (!Array.isArray(value)) facts.set(field, show(value));
    else
      for (const [index, entry] of value.entries()) {
        if (entry?.id !== undefined)
          for (const [name, inner] of Object.entries(entry)) facts.set(`${field} ${entry.id}: ${name}`, show(inner));
        else if (typeof entry === "object" && !Array.isArray(entry))
          facts.set(field + APART + show(entry), show(entry));
        else facts.set(`${field} ${index + 1}`, show(entry));
      }
  }
  return facts;
}

/** The places at which the two say different things, in the order of `a` and then of `b`. */
export function differences(a: Map<string, string>, b: Map<string, string>): Difference[] {
  return [...new Set([...a.keys(), ...b.keys()])]
    .filter((place) => a.get(place) !== b.get(place))
    .map((place) => ({ place: place.split(APART)[0], a: a.get(place), b: b.get(place) }));
}
