import { type KeyboardEvent, type ReactNode, useId } from "react";
import { useParam } from "../common/use-param.ts";

interface Tab {
  /** Its name in the address. */
  name: string;
  title: string;
  content: ReactNode;
}

/** Tabs whose choice is kept in the address as `tab`. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const id = useId();
  const [name, setName] = useParam("tab");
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
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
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
        className="scroller"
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
