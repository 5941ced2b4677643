import type { ReactNode } from "react";

interface PageProps {
  title: string;
  /** Shown after the title: a status, a note, actions. */
  aside?: ReactNode;
  /** Uses the window's whole width. */
  wide?: boolean;
  children: ReactNode;
}

/** One view, with its heading and the window's title. */
export function Page({ title, aside, wide, children }: PageProps): ReactNode {
  return (
    <div className={wide ? "page wide" : "page"}>
      <title>{`${title} · Airside`}</title>
      <div className="row">
        <h1>{title}</h1>
        {aside}
      </div>
      {children}
    </div>
  );
}
