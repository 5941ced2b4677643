import { type ReactNode, useState } from "react";
import { figure } from "../common/format.ts";
import { usePrinting } from "../common/use-printing.ts";

const FIRST_PART = 100;

/** The start of a long list, and a button that shows more of it while there is more. */
export function useShowMore<Item>(items: readonly Item[]): [Item[], ReactNode] {
  const [limit, setLimit] = useState(FIRST_PART);
  const isPrinting = usePrinting();
  if (isPrinting) return [[...items], null];
  const button = items.length > limit && (
    <p className="padded">
      <button type="button" className="button" onClick={() => setLimit(4 * limit)}>
        Show more ({figure(items.length - limit)} left)
      </button>
    </p>
  );
  return [items.slice(0, limit), button];
}
