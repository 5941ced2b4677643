import type { Place } from "../sheet.ts";
import type { Values } from "../table.ts";
import type { TableRow } from "./row.ts";
import type { SheetReader } from "./sheet-reader.ts";

/** The way back from the parts of a scenario or a plan to the cells that they were built from. */
export class Origins {
  readonly rows = new WeakMap<object, { reader: SheetReader; row: TableRow }>();
  /** For lists and records whose items come from several rows. */
  readonly items = new WeakMap<object, (key: string) => Place>();

  /** The row of `value`, and the column of `path` in it: a field, with its key if it has one. */
  placeOf(value: object, path: readonly string[]): Place {
    const origin = this.rows.get(value);
    return origin?.reader.placeOf(origin.row, path) ?? {};
  }

  /** The narrowest place that is known for a JSON pointer into `built`. */
  locate(built: object, pointer: string): Place {
    const steps = pointer
      .split("/")
      .slice(1)
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    let place: Place = {};
    let value = built;
    for (const [depth, step] of steps.entries()) {
      place = this.items.get(value)?.(step) ?? place;
      const inner = (value as Values)[step];
      if (typeof inner !== "object" || inner === null) break;
      value = inner;
      if (this.rows.has(value)) place = this.placeOf(value, steps.slice(depth + 1));
    }
    return place;
  }
}
