// What differs between two versions of a month, as a planner would list it: one line for each edit.
import { counted, formatNumber } from "../../../common/format.ts";
import { groupBy, own } from "../../../common/lists.ts";
import type { Absence, CrewScenario, Desk, Pairing } from "../schema.ts";
import { monthAbsences, monthAttendants, monthPairings } from "../terms/index.ts";

export interface DataChange {
  what:
    | "Pairing added"
    | "Pairing removed"
    | "Pairing altered"
    | "Desk added"
    | "Desk removed"
    | "Staff"
    | "Leave"
    | "Rule";
  /** The pairing, desk or field. */
  subject: string;
  detail: string;
}

const FACTS = ["date", "service", "destination", "flightMinutes", "crewSize", "night", "aircraftType"] as const;
const RULES = ["objective", "maxMoves", "moveCost", "holdBack", "criteria"] as const;

function shown(value: unknown): string {
  return value === undefined ? "none" : typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** "name old → new" for each name whose value differs. */
function differences(before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((name) => [name, shown(own(before, name)), shown(own(after, name))])
    .filter(([, was, is]) => was !== is)
    .map(([name, was, is]) => `${name} ${was} → ${is}`);
}

/** The desk of an unpinned pairing is no fact: each run fills it in from the last. */
function factsOf(pairing: Pairing): Record<string, unknown> {
  const facts = Object.fromEntries(FACTS.map((field) => [field, pairing[field]]));
  return {
    ...pairing.attributes,
    ...facts,
    night: pairing.night ?? false,
    pin: pairing.pinned ? pairing.desk : undefined,
  };
}

function inBrief({ date, destination, service, flightMinutes }: Pairing): string {
  return `${date}, ${destination}, ${service}, ${formatNumber(flightMinutes)} min`;
}

function pairingChanges(before: CrewScenario, after: CrewScenario): DataChange[] {
  const left = new Map(monthPairings(before).map((pairing) => [pairing.id, pairing]));
  const changes = monthPairings(after).flatMap((pairing): DataChange[] => {
    const was = left.get(pairing.id);
    left.delete(pairing.id);
    if (!was) return [{ what: "Pairing added", subject: pairing.id, detail: inBrief(pairing) }];
    const detail = differences(factsOf(was), factsOf(pairing)).join(", ");
    return detail === "" ? [] : [{ what: "Pairing altered", subject: pairing.id, detail }];
  });
  for (const [subject, gone] of left) changes.push({ what: "Pairing removed", subject, detail: inBrief(gone) });
  return [...groupBy(changes, ({ what }) => what).values()].flat();
}

function staffOf(scenario: CrewScenario, desk: Desk): Record<string, number> {
  const attendants = monthAttendants(scenario, desk);
  return typeof attendants === "number" ? { attendants } : attendants;
}

function leaveInWords({ first, last, attendants = 1, service }: Absence): string {
  const days = first === last ? `on ${first}` : `from ${first} to ${last}`;
  return `${counted(attendants, "attendant")}${service === undefined ? "" : ` of ${service}`} away ${days}`;
}

function leaveChanges(subject: string, before: Absence[], after: Absence[]): DataChange[] {
  const gone = before.map(leaveInWords);
  const added: string[] = [];
  for (const leave of after.map(leaveInWords)) {
    if (gone.includes(leave)) gone.splice(gone.indexOf(leave), 1);
    else added.push(leave);
  }
  return [...added, ...gone.map((leave) => `No longer: ${leave}`)].map((detail) => ({
    what: "Leave",
    subject,
    detail,
  }));
}

function deskChanges(before: CrewScenario, after: CrewScenario): DataChange[] {
  const left = new Map(before.desks.map((desk) => [desk.id, desk]));
  const changes = after.desks.flatMap((desk): DataChange[] => {
    const was = left.get(desk.id);
    left.delete(desk.id);
    const detail = differences(was ? staffOf(before, was) : {}, staffOf(after, desk)).join(", ");
    const leave = leaveChanges(desk.id, was ? monthAbsences(before, was) : [], monthAbsences(after, desk));
    return was && detail === "" ? leave : [{ what: was ? "Staff" : "Desk added", subject: desk.id, detail }, ...leave];
  });
  for (const subject of left.keys()) changes.push({ what: "Desk removed", subject, detail: "" });
  return changes;
}

/** Staff and leave first, then the month's pairings, then the rules. */
export function dataChanges(before: CrewScenario, after: CrewScenario): DataChange[] {
  const rules = RULES.filter((rule) => shown(before[rule]) !== shown(after[rule])).map(
    (rule): DataChange => ({ what: "Rule", subject: rule, detail: `${shown(before[rule])} → ${shown(after[rule])}` }),
  );
  return [...deskChanges(before, after), ...pairingChanges(before, after), ...rules];
}
