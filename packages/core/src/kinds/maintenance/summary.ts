import { counted, formatNumber } from "../../common/format.ts";
import { groupBy } from "../../common/lists.ts";
import type { Time } from "../../common/time.ts";
import type { MaintenanceDetails } from "./result-schema.ts";
import type { Assignment, MaintenancePlan, MaintenanceScenario } from "./schema.ts";
import { isTimed, priorityOf } from "./terms.ts";

const LINE_WIDTH = 110;

/** Entries after a label, on as many lines as they need. */
function wrapped(label: string, entries: string[]): string[] {
  const lines = [label];
  for (const [index, entry] of entries.entries()) {
    const text = ` ${entry}${index < entries.length - 1 ? "," : ""}`;
    if (index > 0 && lines[lines.length - 1].length + text.length > LINE_WIDTH) lines.push(" ".repeat(label.length));
    lines[lines.length - 1] += text;
  }
  return lines;
}

/** A date-time's hour and minute, after its month and day unless it falls on `today`. */
function clockTime(time: Time | undefined, today: string | undefined): string {
  if (typeof time !== "string") return String(time);
  return `${time.slice(0, 10) === today ? "" : `${time.slice(5, 10)} `}${time.slice(11, 16)}`;
}

/** Each team's queue, then the aircraft that are late, the latest first. */
export function summarize(
  scenario: MaintenanceScenario,
  { assignments = [], commonCapacity }: Partial<MaintenancePlan & MaintenanceDetails>,
): string[] {
  const timed = isTimed(scenario);
  const byId = new Map(scenario.aircraft.map((one) => [one.id, one]));
  const today = typeof scenario.now === "string" ? new Date(scenario.now).toISOString().slice(0, 10) : undefined;
  const entry = ({ aircraft, team, position, start, end }: Assignment): string => {
    const note = byId.get(aircraft)?.started?.team === team ? " (under way)" : "";
    if (!timed) return `${position}. ${aircraft}${note}`;
    return `${aircraft} ${clockTime(start, today)}-${clockTime(end, today)}${note}`;
  };
  const lateness = ({ aircraft, position, delayMinutes = 0 }: Assignment): number =>
    timed ? delayMinutes : position - priorityOf(byId.get(aircraft) ?? { id: aircraft });

  const byTeam = groupBy(assignments, ({ team }) => team);
  const width = Math.max(0, ...scenario.teams.map(({ id }) => id.length));
  const queues = scenario.teams.flatMap(({ id }) =>
    wrapped(`  ${id.padEnd(width)} `, byTeam.get(id)?.map(entry) ?? ["no work"]),
  );
  const late = assignments
    .filter((assignment) => lateness(assignment) > 0)
    .sort((a, b) => lateness(b) - lateness(a))
    .map(
      (one) => `${one.aircraft} by ${timed ? `${formatNumber(lateness(one))} min` : counted(lateness(one), "round")}`,
    );
  const heading = !timed ? "Queues, by round:" : today ? `Queues (${today}, UTC):` : "Queues, in minutes:";
  const what = timed ? "late" : "behind their priority";
  return [
    heading,
    ...queues,
    ...(commonCapacity === undefined
      ? []
      : [`Teams without a capacity were given ${counted(commonCapacity, "round")}, the fewest that serve all.`]),
    ...(late.length === 0
      ? [`No aircraft are ${what}.`]
      : [
          `${formatNumber(late.length)} of ${formatNumber(assignments.length)} aircraft ${what}:`,
          ...wrapped(" ", late),
        ]),
  ];
}
