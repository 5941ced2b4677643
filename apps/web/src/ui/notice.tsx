import { CircleCheck, CircleDashed, CircleX, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

type Tone = "plain" | "busy" | "good" | "warn" | "bad";

/** Each tone has a shape as well as a colour. */
const ICONS: Record<Tone, LucideIcon> = {
  plain: Info,
  busy: CircleDashed,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleX,
};

/** A status in a word or two. */
export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <span className="badge" data-tone={tone}>
      <Icon />
      {children}
    </span>
  );
}

/** A message that screen readers announce; at once, if it is bad. */
export function Notice({ tone, title, children }: { tone: Tone; title: string; children?: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div>
        <strong>{title}</strong>
        {children}
      </div>
    </div>
  );
}

/** Stands where a list or a plan would be. The children say what to do next. */
export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty" role="status">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
