import { groupBy, range } from "@airside/core/common/lists";
import { Milp, type Term } from "@airside/core/common/milp";
import { type Model, mayCancel, NEVER, NONE, segmentAt } from "@airside/core/kinds/fleet/model/index";
import { type Arc, type Commodity, entryTime } from "./network.ts";

/** An aircraft that enters or leaves an airport: by the arc in `column`, or at its start if that is NONE. */
interface Event {
  airport: number;
  time: number;
  column: number;
  flow: 1 | -1;
}

/**
 * Flow balance along one airport's ground arcs. A run of arrivals and the departures after it share one node.
 * @returns the column of the aircraft that are there at the end
 */
function addGroundArcs(milp: Milp, events: Event[]): number {
  events.sort((a, b) => a.time - b.time || b.flow - a.flow);
  let terms: Term[] = [];
  let entering = 0;
  let ground = NONE;
  for (const [index, { column, flow }] of events.entries()) {
    if (column === NONE) entering++;
    else terms.push([column, flow]);
    if (index + 1 < events.length && events[index + 1].flow <= flow) continue;
    ground = milp.addColumn({});
    milp.addRow(-entering, -entering, [...terms, [ground, -1]]);
    terms = [[ground, 1]];
    entering = 0;
  }
  return ground;
}

/** The maintenance slots and flight counts of an aircraft that is a commodity of its own. */
function addOwnRules(milp: Milp, model: Model, aircraft: number, columns: [Arc, number][]): void {
  const { outages, airport: start, minFlights, maxFlights } = model.tails[aircraft];
  for (const { airport, from } of outages.filter((outage) => outage.airport !== NONE)) {
    const terms = columns
      .filter(([arc]) => arc.departure < from)
      .map(([arc, column]): Term => [column, Number(arc.to === airport) - Number(arc.from === airport)]);
    milp.addRow(Number(start !== airport), Number(start !== airport), terms);
  }
  if (minFlights === 0 && maxFlights === NEVER) return;
  const flown = columns.filter(([arc]) => arc.flight !== NONE).map(([, column]): Term => [column, 1]);
  milp.addRow(minFlights, maxFlights, flown);
}

/**
 * The textbook model of aircraft recovery: a multi-commodity flow on time-space networks with delayed copies of each
 * flight. The first columns are the arcs, commodity by commodity.
 */
export function timeSpaceProgram(model: Model, commodities: Commodity[]): Milp {
  const { flights, tails, windows, departures, arrivals } = model;
  const milp = new Milp();
  const columnsOf = commodities.map(({ arcs }) =>
    arcs.map((arc): [Arc, number] => [arc, milp.addColumn({ cost: arc.cost, upper: 1, integer: true })]),
  );
  const covering = range(flights.count).map((): Term[] => []);
  const using = windows.map((): Term[] => []);
  const ending = model.endPositions.map((): Term[] => []);
  for (const [index, { aircraft, arcs }] of commodities.entries()) {
    const events = aircraft.map(
      (own): Event => ({ airport: tails[own].airport, time: entryTime(model, own, arcs), column: NONE, flow: 1 }),
    );
    for (const [{ flight, from, to, boarding, departure, arrival }, column] of columnsOf[index]) {
      events.push({ airport: from, time: boarding, column, flow: -1 }, { airport: to, time: arrival, column, flow: 1 });
      if (flight !== NONE) covering[flight].push([column, 1]);
      for (const window of departures[from].windows[segmentAt(departures[from], departure)])
        using[window].push([column, 1]);
      for (const window of arrivals[to].windows[segmentAt(arrivals[to], arrival)]) using[window].push([column, 1]);
    }
    for (const [airport, own] of groupBy(events, (event) => event.airport)) {
      const last = addGroundArcs(milp, own);
      for (const [position, wanted] of model.endPositions.entries())
        if (wanted.airport === airport && wanted.types.includes(tails[aircraft[0]].type))
          ending[position].push([last, 1]);
    }
    addOwnRules(milp, model, aircraft[0], columnsOf[index]);
  }
  for (const [flight, terms] of covering.entries()) {
    const cancel = milp.addColumn({ cost: flights.cancelCost[flight], upper: mayCancel(model, flight) ? 1 : 0 });
    milp.addRow(1, 1, [...terms, [cancel, 1]]);
  }
  for (const [window, terms] of using.entries()) if (terms.length > 0) milp.addRow(0, windows[window].capacity, terms);
  for (const [position, terms] of ending.entries()) {
    const missing = milp.addColumn({ cost: model.endPositions[position].cost });
    milp.addRow(model.endPositions[position].count, Infinity, [...terms, [missing, 1]]);
  }
  return milp;
}
