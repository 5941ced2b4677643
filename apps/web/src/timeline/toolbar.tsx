import { ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { useParam } from "../common/use-param.ts";
import { ZoneSelect } from "../ui/zone-select.tsx";
import { FIT, ZOOM_STEP, type Zoom } from "./use-zoom.ts";

interface ToolbarProps {
  searchHint: string;
  hasZones: boolean;
  zoom: Zoom;
  children: ReactNode;
}

/** The search box, a timeline's own controls, the time zone and the zoom. */
export function Toolbar({ searchHint, hasZones, zoom, children }: ToolbarProps): ReactNode {
  const [query, setQuery] = useParam("search");
  return (
    <header className="row">
      <input
        type="search"
        aria-label="Search"
        placeholder={searchHint}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      {children}
      <div className="row push">
        {hasZones && <ZoneSelect />}
        <button type="button" className="button" aria-label="Zoom out" onClick={() => zoom.by(1 / ZOOM_STEP)}>
          <ZoomOut />
        </button>
        <button type="button" className="button" aria-label="Zoom in" onClick={() => zoom.by(ZOOM_STEP)}>
          <ZoomIn />
        </button>
        <button type="button" className="button" onClick={() => zoom.by(FIT)}>
          Fit
        </button>
      </div>
    </header>
  );
}
