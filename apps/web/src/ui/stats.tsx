import { Fragment, type ReactNode } from "react";

export interface Stat {
  label: string;
  value: string;
  /** A line under the value that puts it in proportion. */
  note?: string;
  good?: boolean;
}

/** Headline figures, side by side. */
export function Stats({ stats }: { stats: Stat[] }): ReactNode {
  return (
    <dl className="stats">
      {stats.map(({ label, value, note, good }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={good ? "good" : undefined}>
            {value}
            <small>{note ?? "\u00a0"}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Names and values, one pair a line. A pair without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value !== undefined && value !== null && value !== false)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
