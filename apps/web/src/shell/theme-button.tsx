import { Moon, Sun } from "lucide-react";
import { type ReactNode, useLayoutEffect, useState } from "react";

const STORED_AS = "airside.theme";

/** Switches between light and dark. Until it is pressed, the pages follow the system. */
export function ThemeButton(): ReactNode {
  const [theme, setTheme] = useState(() => localStorage.getItem(STORED_AS));
  useLayoutEffect(() => {
    if (theme !== null) document.documentElement.dataset.theme = theme;
  }, [theme]);
  const isDark = theme === null ? matchMedia("(prefers-color-scheme: dark)").matches : theme === "dark";
  const other = isDark ? "light" : "dark";
  function change(): void {
    localStorage.setItem(STORED_AS, other);
    setTheme(other);
  }
  return (
    <button type="button" className="button quiet" aria-label={`Switch to ${other} colours`} onClick={change}>
      {isDark ? <Sun /> : <Moon />}
    </button>
  );
}
