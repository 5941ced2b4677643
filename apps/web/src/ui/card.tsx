import type { ReactNode } from "react";

interface CardProps {
  title: string;
  /** Shown after the title: a note, or controls. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, aside, children }: CardProps): ReactNode {
  return (
    <section className="card">
      <header className="row">
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}
