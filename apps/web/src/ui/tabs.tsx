import { type KeyboardEvent, type ReactNode, useId } from "react";
import { useParam } from "../common/use-param.ts";
import { usePrinting } from "../common/use-printing.ts";

export interface Tab {
  /** Its name in the address. */
  name: string;
  title: string;
  content: ReactNode;
  /** It holds only controls, and is not printed. */
  screenOnly?: boolean;
}

/** Tabs whose choice is kept in the address as `tab`. On paper they follow one another. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const id = useId();
  const [name, setName] = useParam("tab");
  const isPrinting = usePrinting();
  const chosen = tabs.find((tab) => tab.name === name) ?? tabs[0];

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    const next = tabs[(tabs.indexOf(chosen) + step) % tabs.length];
    setName(next.name);
    document.getElementById(`${id}${next.name}`)?.focus();
  }

  return (
    <>
      {isPrinting &&
        tabs
          .filter(({ screenOnly }) => !screenOnly)
          .map((tab) => (
            <section key={tab.name} className="printed-tab">
              <h2>{tab.title}</h2>
              {tab.content}
            </section>
          ))}
      <div className="tabs screen-only" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map((tab) => (
          <button
            key={tab.name}
            id={`${id}${tab.name}`}
            type="button"
            role="tab"
            aria-selected={tab === chosen}
            aria-controls={id}
            tabIndex={tab === chosen ? 0 : -1}
            onClick={() => setName(tab.name)}
          >
            {tab.title}
          </button>
        ))}
      </div>
      <div
        key={chosen.name}
        id={id}
        className="scroller screen-only"
        role="tabpanel"
        aria-labelledby={`${id}${chosen.name}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the panel scrolls, and may hold nothing else to focus.
        tabIndex={0}
      >
        {chosen.content}
      </div>
    </>
  );
}
