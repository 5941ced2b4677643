import type { Job } from "@airside/client";
import { toMinute } from "@airside/core/common/time";
import { applyUpdate, describeUpdate, teamsOff, type Update } from "@airside/core/kinds/maintenance/planning/update";
import type { Aircraft, Assignment, MaintenanceScenario } from "@airside/core/kinds/maintenance/schema";
import { isTimed } from "@airside/core/kinds/maintenance/terms";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import type { Clock } from "../common/clock.ts";
import { useClock } from "../common/use-clock.ts";
import { revise, type Stored } from "../jobs/revise.ts";
import { Failure } from "../ui/failure.tsx";
import { Checkbox, Form, type FormValues, Input } from "../ui/field.tsx";
import { WholeTable } from "../ui/table.tsx";
import { TimeInput } from "../ui/time-input.tsx";

/** An aircraft of the newest version, and its place in the plan if it has one. */
interface Entry {
  one: Aircraft;
  index: number;
  team: string | undefined;
  plannedStart: number | undefined;
}

function entriesOf({ aircraft }: MaintenanceScenario, assignments: Assignment[]): Entry[] {
  const places = new Map(assignments.map((assignment, order) => [assignment.aircraft, { ...assignment, order }]));
  const orderOf = ({ one }: Entry): number => places.get(one.id)?.order ?? assignments.length;
  const entries = aircraft.map((one, index) => {
    const { team, start } = places.get(one.id) ?? {};
    return {
      one,
      index,
      team: one.started?.team ?? team,
      plannedStart: start === undefined ? undefined : toMinute(start),
    };
  });
  return entries.sort((a, b) => orderOf(a) - orderOf(b));
}

/** Waiting, started or done; and for work that is newly started, since when. */
function Progress({ entry, clock, timed }: { entry: Entry; clock: Clock; timed: boolean }): ReactNode {
  const { one, index, team, plannedStart } = entry;
  const [state, setState] = useState(one.started ? "started" : "waiting");
  return (
    <div className="row">
      <select
        aria-label={`State of ${one.id}`}
        name={`state ${index}`}
        value={state}
        onChange={({ target }) => setState(target.value)}
      >
        <option value="waiting">Waiting</option>
        {team !== undefined && <option value="started">Started</option>}
        <option value="done">Done</option>
      </select>
      {timed && state === "started" && !one.started && (
        <input
          aria-label={`Start of ${one.id}`}
          name={`since ${index}`}
          type={clock.dated ? "datetime-local" : "number"}
          required
          defaultValue={plannedStart === undefined ? undefined : clock.toInput(plannedStart)}
        />
      )}
    </div>
  );
}

function NewAircraft({
  scenario,
  clock,
  number,
}: {
  scenario: MaintenanceScenario;
  clock: Clock;
  number: number;
}): ReactNode {
  const types = [...new Set(scenario.teams.flatMap((team) => team.types ?? []))];
  return (
    <div className="fields">
      <Input label="New aircraft" name={`id ${number}`} />
      <Input label="Type" name={`type ${number}`} suggestions={types} />
      <Input label="Priority" name={`priority ${number}`} type="number" min={1} placeholder="1" />
      {isTimed(scenario) && <Input label="Minutes of work" name={`minutes ${number}`} type="number" min={1} />}
      {isTimed(scenario) && (
        <Input label="Cost of a minute late" name={`weight ${number}`} type="number" min={0} step="any" />
      )}
      {isTimed(scenario) && <TimeInput label="Due" name={`due ${number}`} clock={clock} />}
    </div>
  );
}

function updateFrom(
  values: FormValues,
  scenario: MaintenanceScenario,
  entries: Entry[],
  added: number,
  clock: Clock,
): Update {
  const time = (name: string): Update["now"] =>
    values(name) === "" ? undefined : clock.write(clock.fromInput(values(name)));
  const count = (name: string): number | undefined => (values(name) === "" ? undefined : Number(values(name)));
  const now = time("now") ?? scenario.now;
  const inState = (state: string): Entry[] => entries.filter(({ index }) => values(`state ${index}`) === state);
  return {
    now,
    started: new Map(
      inState("started").map(({ one, index, team = "" }) => [
        one.id,
        one.started ?? { team, at: time(`since ${index}`) ?? now ?? 0 },
      ]),
    ),
    done: new Set(inState("done").map(({ one }) => one.id)),
    added: Array.from({ length: added }, (_, number) => ({
      id: values(`id ${number}`).trim(),
      type: values(`type ${number}`).trim() || undefined,
      priority: count(`priority ${number}`),
      minutes: count(`minutes ${number}`),
      weight: count(`weight ${number}`),
      dueAt: time(`due ${number}`),
    })).filter(({ id }) => id !== ""),
    off: new Set(scenario.teams.filter((_, index) => values(`off ${index}`) !== "").map(({ id }) => id)),
  };
}

interface UpdateFormProps {
  job: Job;
  assignments: Assignment[];
  newest: Stored<"maintenance">;
}

/** What has happened since a plan. It is stored as the scenario's next version, which is solved from that plan. */
export function UpdateForm({ job, assignments, newest }: UpdateFormProps): ReactNode {
  const { scenario } = newest;
  const clock = useClock(scenario.now ?? 0);
  const [added, setAdded] = useState(0);
  const entries = entriesOf(scenario, assignments);
  const { mutate, error, isPending } = useMutation({
    async mutationFn(values: FormValues) {
      const update = updateFrom(values, scenario, entries, added, clock);
      const { version } = await revise(newest, applyUpdate(scenario, update), describeUpdate(scenario, update));
      return client().submit({ scenarioId: newest.id, version, startFrom: job.id, options: job.options });
    },
    onSuccess: ({ id }) => navigate(path`/jobs/${id}`),
  });
  const off = teamsOff(scenario);
  const timed = isTimed(scenario);
  return (
    <Form onSubmit={mutate}>
      {timed && <TimeInput label="Time now" name="now" required clock={clock} minute={toMinute(scenario.now ?? 0)} />}
      <div className="progress">
        <WholeTable
          label="Progress"
          items={entries}
          columns={[
            { title: "Aircraft", cell: ({ one }) => one.id },
            { title: "Team", cell: ({ team = "–" }) => team },
            { title: "State", cell: (entry) => <Progress entry={entry} clock={clock} timed={timed} /> },
          ]}
        />
      </div>
      <div className="row">
        {scenario.teams.map(({ id }, index) => (
          <Checkbox key={id} label={`${id} is off`} name={`off ${index}`} defaultChecked={off.has(id)} />
        ))}
      </div>
      <p className="muted">A team that is off finishes what it has started, and takes nothing new.</p>
      {Array.from({ length: added }, (_, number) => (
        <NewAircraft key={number} scenario={scenario} clock={clock} number={number} />
      ))}
      <Failure error={error} />
      <div className="row">
        <button type="button" className="button" onClick={() => setAdded(added + 1)}>
          Add an aircraft
        </button>
        <button type="submit" className="button primary push" disabled={isPending}>
          Replan
        </button>
      </div>
    </Form>
  );
}
