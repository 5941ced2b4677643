import type { Schedule, ScheduleChange } from "@airside/client";
import type { KindName } from "@airside/core";
import { type ReactNode, useState } from "react";
import { TIME_ZONES } from "../common/time-zones.ts";
import { optionsFrom, TimeLimitField } from "../jobs/solve.tsx";
import { Checkbox, type FormValues, Input, Select } from "../ui/field.tsx";
import { NextMonthWarning } from "./next-month.tsx";
import { DAY_CHOICES, fromCron, toCron } from "./recurrence.ts";

const NIGHTLY = { time: "02:00", days: "* * *" };
const OTHER = "other";

/** What a form with `ScheduleFields` asks for. The options that it has no field for stay as they were. */
export function scheduleFrom(values: FormValues, before?: Schedule): ScheduleChange & { cron: string } {
  return {
    cron: values("days") === OTHER ? values("cron") : toCron({ time: values("time"), days: values("days") }),
    timezone: values("timezone").trim(),
    month: values("nextMonth") === "" ? null : "next",
    maxMoves: values("maxMoves") === "" ? null : Number(values("maxMoves")),
    options: { ...before?.options, ...optionsFrom(values) },
  };
}

/** When to run, in a planner's words: every night at 02:00 in the reader's zone, unless a schedule says otherwise. */
export function ScheduleFields({
  kind,
  scenarioId,
  schedule,
}: {
  kind: KindName;
  scenarioId: string;
  schedule?: Schedule;
}): ReactNode {
  const timetable = schedule ? fromCron(schedule.cron) : NIGHTLY;
  const [days, setDays] = useState(timetable?.days ?? OTHER);
  const [zone, setZone] = useState(schedule?.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone);
  const [nextMonth, setNextMonth] = useState(schedule?.month !== null);
  return (
    <>
      <div className="fields">
        <Select
          label="Days"
          name="days"
          choices={[...DAY_CHOICES, [OTHER, "Other, as cron"]]}
          value={days}
          onChange={(event) => setDays(event.target.value)}
        />
        {days === OTHER ? (
          <Input key="cron" label="Cron" name="cron" required defaultValue={schedule?.cron ?? toCron(NIGHTLY)} />
        ) : (
          <Input key="time" label="At" name="time" type="time" required defaultValue={(timetable ?? NIGHTLY).time} />
        )}
      </div>
      <div className="fields">
        <Input
          label="Time zone"
          name="timezone"
          required
          suggestions={TIME_ZONES}
          value={zone}
          onChange={({ target }) => setZone(target.value)}
        />
        <TimeLimitField seconds={schedule?.options.timeLimitSeconds} />
      </div>
      {kind === "crew" && (
        <>
          <Input
            label="Most pairings that a run may move"
            hint="Empty: the scenario's own limit, if it has one"
            name="maxMoves"
            type="number"
            min={0}
            defaultValue={schedule?.maxMoves ?? undefined}
          />
          <Checkbox
            label="Each run shares out the next calendar month"
            name="nextMonth"
            checked={nextMonth}
            onChange={({ target }) => setNextMonth(target.checked)}
          />
          {nextMonth && <NextMonthWarning scenarioId={scenarioId} timezone={zone} />}
        </>
      )}
    </>
  );
}
