import { airportsOf } from "@airside/core/kinds/fleet/terms";
import { type ReactNode, useMemo, useState } from "react";
import type { Clock } from "../../common/clock.ts";
import { useParam } from "../../common/use-param.ts";
import { Form, type FormValues, Input, Select } from "../../ui/field.tsx";
import { TimeInput } from "../../ui/time-input.tsx";
import type { PlanView } from "../plan-view.ts";
import type { DayEvent, News } from "./events.ts";
import { isOpen } from "./moves.ts";

type Type = News["type"];

const TYPES: [Type, string][] = [
  ["delay", "A further delay"],
  ["estimate", "A new estimated time"],
  ["cancel", "A cancellation"],
  ["out", "An aircraft out"],
  ["limit", "An airport limit"],
  ["none", "No news"],
];

const SUGGESTED_MINUTES = 120;

function read(type: Type, values: FormValues, clock: Clock): News {
  const subject = values("subject");
  const time = (name: string): number => clock.fromInput(values(name));
  const limit = (name: string): number | undefined => (values(name) === "" ? undefined : Number(values(name)));
  switch (type) {
    case "delay":
      return { type, flight: subject, minutes: Number(values("minutes")) };
    case "estimate":
      return { type, flight: subject, departure: time("departure") };
    case "cancel":
      return { type, flight: subject };
    case "out":
      return { type, aircraft: subject, from: time("from"), to: time("to") };
    case "limit": {
      const [departures, arrivals] = [limit("departures"), limit("arrivals")];
      return { type, airport: subject, from: time("from"), to: time("to"), departures, arrivals };
    }
    case "none":
      return { type };
  }
}

interface EventFormProps {
  plan: PlanView;
  /** The earliest that an event can have become known. */
  now: number;
  onAdd(event: DayEvent): void;
}

/** Asks for one event. The flight that is selected on the chart fills it in. */
export function EventForm({ plan: { scenario, flights, clock }, now, onAdd }: EventFormProps): ReactNode {
  const [type, setType] = useState<Type>("delay");
  const [knownAt, setKnownAt] = useState(now);
  const [selected] = useParam("selected");
  const view = flights.get(selected);
  const names = useMemo(
    () => ({
      flights: scenario.flights.filter(isOpen).map(({ id }) => id),
      aircraft: scenario.aircraft.map(({ id }) => id),
      airports: [...airportsOf(scenario)].sort(),
    }),
    [scenario],
  );
  const flight = { label: "Flight", suggestions: names.flights, defaultValue: view?.flight.id };
  const subject = {
    delay: flight,
    estimate: flight,
    cancel: flight,
    out: { label: "Aircraft", suggestions: names.aircraft, defaultValue: view?.leg?.aircraft ?? view?.flight.aircraft },
    limit: { label: "Airport", suggestions: names.airports, defaultValue: view?.flight.from },
    none: undefined,
  }[type];
  const time = { clock, required: true };
  const hourly = { type: "number", min: 0, max: 1000, defaultValue: 0, placeholder: "No limit" };

  return (
    <Form onSubmit={(values) => onAdd({ ...read(type, values, clock), knownAt: clock.fromInput(values("knownAt")) })}>
      <TimeInput
        label="Known at"
        name="knownAt"
        hint="The plan is followed until then, and nothing before it changes."
        minute={now}
        onChange={({ target }) => target.value !== "" && setKnownAt(clock.fromInput(target.value))}
        {...time}
      />
      <div className="fields">
        <Select label="Event" choices={TYPES} value={type} onChange={(event) => setType(event.target.value as Type)} />
        {subject && <Input key={`${subject.label} ${selected}`} name="subject" required {...subject} />}
      </div>
      {type === "delay" && (
        <Input
          label="Minutes after the time shown"
          name="minutes"
          type="number"
          min={1}
          max={100_000}
          defaultValue={60}
          required
        />
      )}
      {type === "estimate" && (
        <TimeInput label="Leaves at" name="departure" minute={view?.leg?.departure ?? knownAt} {...time} />
      )}
      {(type === "out" || type === "limit") && (
        <div className="fields times">
          <TimeInput label="From" name="from" minute={knownAt} {...time} />
          <TimeInput label="Until" name="to" minute={knownAt + SUGGESTED_MINUTES} {...time} />
        </div>
      )}
      {type === "limit" && (
        <div className="fields">
          <Input label="Departures an hour" name="departures" {...hourly} />
          <Input label="Arrivals an hour" name="arrivals" {...hourly} />
        </div>
      )}
      <button type="submit" className="button">
        Add event
      </button>
    </Form>
  );
}
