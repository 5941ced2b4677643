import { X } from "lucide-react";
import type { ReactNode } from "react";

interface PendingListProps {
  label: string;
  lines: string[];
  onRemove(index: number): void;
}

/** Events or moves that have yet to be replanned, each with a button that takes it back. */
export function PendingList({ label, lines, onRemove }: PendingListProps): ReactNode {
  return (
    <ul className="pending" aria-label={label}>
      {lines.map((line, index) => (
        <li key={index} className="row">
          {line}
          <button
            type="button"
            className="button quiet push"
            aria-label={`Remove: ${line}`}
            onClick={() => onRemove(index)}
          >
            <X />
          </button>
        </li>
      ))}
    </ul>
  );
}
