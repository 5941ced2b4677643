import { quote } from "../../input/faults.ts";
import type { Report } from "../report.ts";
import type { Place } from "../sheet.ts";

const CYRILLIC = "авекмнорстух";
const LATIN_LOOK_ALIKES = "abekmhopctyx";

/** What ids that a person would take for the same have in common. */
export function likeness(id: string): string {
  return id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/[а-я]/g, (letter) => LATIN_LOOK_ALIKES[CYRILLIC.indexOf(letter)] ?? letter);
}

/** The ids of one reading. "LIS" and "lis" stay two airports, but not without a word. */
export class Spellings {
  private readonly seen = new Set<string>();
  private readonly firstByLikeness = new Map<string, string>();

  constructor(private readonly report: Report) {}

  observe(id: string, place: () => Place): void {
    if (this.seen.has(id)) return;
    this.seen.add(id);
    const like = likeness(id);
    const first = this.firstByLikeness.get(like);
    if (first === undefined) this.firstByLikeness.set(like, id);
    else
      this.report.assume(
        place(),
        "lookAlike",
        `${quote(id)} looks like ${quote(first)}, but counts as another name. If they are one, spell them alike.`,
      );
  }

  /** The id that a header stands for, since headers count in any case. */
  meantBy(header: string): string {
    return this.seen.has(header) ? header : (this.firstByLikeness.get(likeness(header)) ?? header);
  }
}
