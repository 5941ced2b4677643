import { groupBy, sum } from "../../../common/lists.ts";
import { NONE, type RouteLeg } from "../model/index.ts";
import { timeOf } from "../model/plan.ts";
import { outageDuring, readyFor } from "../model/traffic.ts";
import { inboundWhy, limitWhy, notReadyWhy, outageWhy, type Setting, type Wait, type Why } from "./why.ts";

const OVERDUE: Why = { code: "overdue", detail: "It was due before now, and has not left.", ids: [] };
const HELD: Why = { code: "held", detail: "The plan holds it, though it could leave earlier.", ids: [] };

function whyNotReady({ model }: Setting, aircraft: number, previous: RouteLeg | undefined, ready: number): Why {
  const tail = model.tails[aircraft];
  if (ready === 0) return OVERDUE;
  if (ready === tail.ready) return notReadyWhy(model, tail);
  const inbound = previous && previous.flight !== NONE ? model.flights.ids[previous.flight] : undefined;
  return inboundWhy(model, tail, previous?.arrival ?? tail.landed, ready, inbound);
}

/** What keeps a leg from leaving at `time`, and until when. */
function obstacle({ model, traffic, people }: Setting, aircraft: number, leg: RouteLeg, time: number): [Why, number] {
  const tail = model.tails[aircraft];
  const minutes = leg.arrival - leg.departure;
  const outage =
    outageDuring(tail.outages, time, minutes) ??
    tail.outages.find(({ airport, from }) => airport !== NONE && from >= time && from < leg.departure);
  if (outage) return [outageWhy(model, tail, outage), outage.to];
  const full = traffic.fullWindow(leg.from, leg.to, time, minutes);
  if (full === NONE) {
    const wait = people.waitOf(model.flights.ids[leg.flight], model.origin + time);
    return wait ? [wait.why, time + wait.minutes] : [HELD, leg.departure];
  }
  const { way, to } = model.windows[full];
  return [limitWhy(model, full, `until ${timeOf(model, to)}`), way === "departures" ? to : to - minutes];
}

function waitsOf(setting: Setting, aircraft: number, position: number): Wait[] {
  const { model, routes, traffic } = setting;
  const leg = routes[aircraft][position];
  const previous = routes[aircraft][position - 1];
  const expected = model.flights.expected[leg.flight];
  const ready = readyFor(model, aircraft, previous?.arrival ?? model.tails[aircraft].landed, leg.flight);
  const waits: Wait[] = [];
  if (ready > expected) waits.push({ why: whyNotReady(setting, aircraft, previous, ready), minutes: ready - expected });
  traffic.release(leg);
  for (let time = Math.max(ready, expected); time < leg.departure; ) {
    const [why, until] = obstacle(setting, aircraft, leg, time);
    waits.push({ why, minutes: Math.min(until, leg.departure) - time });
    time = until;
  }
  traffic.book(leg);
  return waits;
}

/** Why the leg at `position` of a route leaves late. The code is that of its longest wait; the detail names each. */
export function delayCause(setting: Setting, aircraft: number, position: number): Why {
  const { flights } = setting.model;
  const { flight } = setting.routes[aircraft][position];
  const byCode = groupBy(waitsOf(setting, aircraft, position), ({ why }) => why.code);
  const waits = Array.from(byCode.values(), (same) => ({
    why: same[same.length - 1].why,
    minutes: sum(same, ({ minutes }) => minutes),
  })).sort((a, b) => b.minutes - a.minutes);
  if (waits.length === 0) {
    const known = flights.expected[flight] - flights.scheduled[flight];
    return { code: "knownDelay", detail: `Its ${known} min of delay were already known; the plan adds none.`, ids: [] };
  }
  const heldFor = waits.find(({ why }) => why.heldFor)?.why.heldFor;
  return {
    ...(heldFor && { heldFor }),
    code: waits[0].why.code,
    detail: waits.map(({ why, minutes }) => `${why.detail.slice(0, -1)} (+${minutes} min).`).join(" "),
    ids: [...new Set(waits.flatMap(({ why }) => why.ids))],
  };
}
