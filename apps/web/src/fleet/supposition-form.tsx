import { type ReactNode, useMemo, useState } from "react";
import { useParam } from "../common/use-param.ts";
import { Checkbox, Form, type FormValues, Input, Select } from "../ui/field.tsx";
import { Notice } from "../ui/notice.tsx";
import type { PlanView } from "./plan-view.ts";
import { airportsOf, objection, type Supposition } from "./suppositions.ts";

type Type = Supposition["type"];

const TYPES: [Type, string][] = [
  ["delay", "Delay a flight"],
  ["ground", "Ground an aircraft"],
  ["close", "Close an airport"],
  ["pin", "Pin a flight"],
];

const SUGGESTED_MINUTES = 120;

function read(type: Type, values: FormValues, { clock }: PlanView): Supposition {
  const subject = values("subject");
  if (type === "delay") return { type, flight: subject, minutes: Number(values("minutes")) };
  if (type === "pin") return { type, flight: subject, lockTime: values("lockTime") !== "" };
  const stretch = { from: clock.fromInput(values("from")), to: clock.fromInput(values("to")) };
  return type === "ground" ? { type, aircraft: subject, ...stretch } : { type, airport: subject, ...stretch };
}

/** Asks for one supposition. The flight that is selected on the chart fills it in. */
export function SuppositionForm({ plan, onAdd }: { plan: PlanView; onAdd(supposition: Supposition): void }): ReactNode {
  const { scenario, clock, now } = plan;
  const [type, setType] = useState<Type>("delay");
  const [problem, setProblem] = useState<string>();
  const [selected] = useParam("selected");
  const view = plan.flights.get(selected);
  const names = useMemo(
    () => ({
      flights: scenario.flights.filter(({ actualDeparture }) => actualDeparture === undefined).map(({ id }) => id),
      aircraft: scenario.aircraft.map(({ id }) => id),
      airports: airportsOf(scenario),
    }),
    [scenario],
  );
  const flight = { label: "Flight", suggestions: names.flights, defaultValue: view?.flight.id };
  const subject = {
    delay: flight,
    pin: { ...flight, hint: "It keeps its planned aircraft, and is never cancelled." },
    ground: {
      label: "Aircraft",
      suggestions: names.aircraft,
      defaultValue: view?.slot?.aircraft ?? view?.flight.aircraft,
    },
    close: { label: "Airport", suggestions: names.airports, defaultValue: view?.flight.from },
  }[type];
  const from = Math.max(now, view?.scheduled.departure ?? now);
  const time = { type: clock.dated ? "datetime-local" : "number", required: true };
  const unit = clock.dated ? "UTC" : "minute";

  function add(values: FormValues): void {
    const supposition = read(type, values, plan);
    const found = objection(scenario, supposition);
    setProblem(found);
    if (found === undefined) onAdd(supposition);
  }

  return (
    <Form onSubmit={add}>
      <div className="fields">
        <Select label="Event" choices={TYPES} value={type} onChange={(event) => setType(event.target.value as Type)} />
        <Input key={`${subject.label} ${selected}`} name="subject" required {...subject} />
      </div>
      {type === "delay" && (
        <Input label="Further delay in minutes" name="minutes" type="number" min={1} defaultValue={60} required />
      )}
      {type === "pin" && <Checkbox label="Lock its time too" name="lockTime" />}
      {(type === "ground" || type === "close") && (
        <div key={selected} className="stack">
          <Input label={`From (${unit})`} name="from" defaultValue={clock.toInput(from)} {...time} />
          <Input label={`Until (${unit})`} name="to" defaultValue={clock.toInput(from + SUGGESTED_MINUTES)} {...time} />
        </div>
      )}
      {problem && <Notice tone="bad" title={problem} />}
      <button type="submit" className="button">
        Add event
      </button>
    </Form>
  );
}
