import type { KindName } from "@airside/core";
import { crewView } from "../crew/index.ts";
import { fleetView } from "../fleet/index.ts";
import { maintenanceView } from "../maintenance/index.ts";
import { makespanView } from "../makespan/index.ts";
import type { KindView } from "./kind-view.ts";

/** Every kind, in the order that the pages offer them. */
export const views: { [Name in KindName]: KindView<Name> } = {
  fleet: fleetView,
  crew: crewView,
  maintenance: maintenanceView,
  makespan: makespanView,
};

/** A kind's view with its types forgotten. Hand it only scenarios and results of that kind. */
export function viewOf(kind: KindName): KindView {
  return views[kind] as unknown as KindView;
}

/** A scenario's name, or its kind if it has none. */
export function titleOf({ name, kind }: { name?: string | null; kind: KindName }): string {
  return name?.trim() || viewOf(kind).title;
}
