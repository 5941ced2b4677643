import type { KindName } from "@airside/core";
import { crewView } from "../crew/index.tsx";
import { fleetView } from "../fleet/index.ts";
import { maintenanceView } from "../maintenance/index.tsx";
import { makespanView } from "../makespan/index.tsx";
import type { KindView } from "./kind-view.ts";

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
