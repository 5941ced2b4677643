import type { ReactNode } from "react";
import { DialogButton, useCloseDialog } from "../../ui/dialog.tsx";
import { Form, type FormValues, Select } from "../../ui/field.tsx";
import { TimeInput } from "../../ui/time-input.tsx";
import type { FlightView, PlanView } from "../plan-view.ts";
import type { Moves } from "./use-moves.ts";

interface MoveProps {
  plan: PlanView;
  view: FlightView;
  moves: Moves;
}

function MoveForm({ plan: { scenario, clock }, view: { flight, leg }, moves }: MoveProps): ReactNode {
  const close = useCloseDialog();
  const earliest = moves.earliest.get(flight.id) ?? 0;
  function move(values: FormValues): void {
    close();
    moves.put(flight.id, values("aircraft"), clock.fromInput(values("departure")));
  }
  return (
    <Form onSubmit={move}>
      <div className="fields times">
        <Select
          label="Aircraft"
          name="aircraft"
          choices={scenario.aircraft.map(({ id, type }) => [id, `${id} (${type})`])}
          defaultValue={leg?.aircraft ?? flight.aircraft}
        />
        <TimeInput
          label="Leaves at"
          name="departure"
          clock={clock}
          minute={leg?.departure ?? earliest}
          min={clock.toInput(earliest)}
          required
        />
      </div>
      <button type="submit" className="button primary">
        Move
      </button>
      <p className="muted">You can also drag its bar, or press Shift and an arrow key on it.</p>
    </Form>
  );
}

/** What can be done by hand to a flight that has yet to leave. */
export function MoveButtons(props: MoveProps): ReactNode {
  const { view, moves } = props;
  const {
    flight: { id: flight, pinned },
    leg,
  } = view;
  if (!moves.earliest.has(flight)) return null;
  const action = (text: string, onClick: () => void): ReactNode => (
    <button type="button" className="button" onClick={onClick}>
      {text}
    </button>
  );
  return (
    <div className="row">
      <DialogButton label={leg ? "Move…" : "Reinstate…"} title={`Move ${flight}`}>
        <MoveForm {...props} />
      </DialogButton>
      {leg && pinned && action("Unpin", () => moves.make({ action: "unpin", flight }))}
      {leg &&
        !pinned &&
        action("Pin", () =>
          moves.make({ action: "put", flight, aircraft: leg.aircraft, departure: leg.departure, keepsTime: true }),
        )}
      {leg && action("Cancel flight", () => moves.toggleCancelled(flight))}
    </div>
  );
}
