import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useParam } from "../common/use-param.ts";

/** The details of the bar that is selected on a timeline. */
export function Selection({ title, note, children }: { title: string; note?: string; children: ReactNode }): ReactNode {
  const [, select] = useParam("selected");
  return (
    <section className="selection stack" aria-label="Selected" aria-live="polite">
      <div className="row">
        <h2>{title}</h2>
        <span className="muted">{note}</span>
        <button type="button" className="button quiet push" aria-label="Clear the selection" onClick={() => select("")}>
          <X />
        </button>
      </div>
      {children}
    </section>
  );
}
