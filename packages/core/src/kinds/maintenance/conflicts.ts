import { counted, formatNumber, listed } from "../../common/format.ts";
import { sum } from "../../common/lists.ts";
import type { Note } from "../../result.ts";
import type { Group, Model } from "./model/index.ts";

/** Merges the groups that compete for a team, so that each shortage can be mended by itself. */
function mergeOverlapping(groups: Group[]): Group[] {
  let merged: Group[] = [];
  for (const group of groups) {
    const teams = new Set(group.teams);
    const overlapping = merged.filter((other) => other.teams.some((team) => teams.has(team)));
    const together = [...overlapping, group];
    merged = merged.filter((other) => !overlapping.includes(other));
    merged.push({
      aircraft: together.flatMap(({ aircraft }) => aircraft),
      teams: [...new Set(together.flatMap((one) => one.teams))],
    });
  }
  return merged;
}

/**
 * Why not all can be served, if so: each group of aircraft that outnumbers the places of the only teams that may serve
 * it.
 */
export function findConflicts(model: Model): Note[] {
  const { scenario } = model;
  return mergeOverlapping(model.hallViolators).map((group) => {
    const members = group.aircraft.toSorted((a, b) => a - b).map((index) => scenario.aircraft[index]);
    const aircraft = members.map(({ id }) => id);
    const teams = group.teams.toSorted((a, b) => a - b).map((index) => scenario.teams[index].id);
    const types = [...new Set(members.flatMap(({ type }) => type ?? []))];
    const who = `${listed(aircraft)}${types.length > 0 ? ` (${listed(types)})` : ""}`;
    const places = sum(group.teams, (team) => model.capacities[team]);
    const missing = aircraft.length - places;
    const shortfall = `${counted(missing, "place")} ${missing === 1 ? "is" : "are"} missing`;
    if (teams.length === 0) {
      return { code: "noTeam", detail: `No team may serve ${who}: ${shortfall}. License a team.`, ids: aircraft };
    }
    const supply = `${counted(places, "place")} for ${formatNumber(aircraft.length)} aircraft`;
    return {
      code: "tooFewPlaces",
      detail: `Only ${listed(teams)} may serve ${who}, with ${supply}: ${shortfall}. Raise a capacity or license another team.`,
      ids: [...aircraft, ...teams],
    };
  });
}
