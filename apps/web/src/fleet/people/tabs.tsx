import { counted } from "@airside/core/common/format";
import { sum } from "@airside/core/common/lists";
import { isStranded, type Journey, lateness } from "@airside/core/kinds/fleet/evaluate/journey";
import type { Rebooking } from "@airside/core/kinds/fleet/schema";
import { Fragment, type ReactNode } from "react";
import { figure } from "../../common/format.ts";
import { useParam } from "../../common/use-param.ts";
import { mentions } from "../../timeline/rows.ts";
import { Empty } from "../../ui/notice.tsx";
import { useShowMore } from "../../ui/show-more.tsx";
import type { Tab } from "../../ui/tabs.tsx";
import type { PlanView } from "../plan-view.ts";
import { FlightLink } from "./flight-link.tsx";
import { type People, peopleOf, type ReliefCall } from "./people.ts";
import { reliefReason } from "./relief-reason.ts";

type Group = [Rebooking, Journey];

interface SectionProps<Item> {
  title: string;
  total: string;
  items: Item[];
  children(item: Item): ReactNode;
}

function Section<Item>({ title, total, items, children }: SectionProps<Item>): ReactNode {
  const [shown, showMore] = useShowMore(items);
  if (items.length === 0) return null;
  return (
    <>
      <h3 className="row">
        {title} <span className="muted">{total}</span>
      </h3>
      <ul aria-label={title}>
        {shown.map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      {showMore}
    </>
  );
}

function Way({ plan, flights }: { plan: PlanView; flights: readonly string[] }): ReactNode {
  return flights.map((id, place) => (
    <Fragment key={id}>
      {place > 0 && ", "}
      <FlightLink plan={plan} id={id} />
    </Fragment>
  ));
}

function GroupEntry({ plan, group: [{ reason, cabins }, journey] }: { plan: PlanView; group: Group }): ReactNode {
  const { booking, passengers, flights } = journey;
  const late = lateness(journey);
  const ownCabins = cabins?.some((cabin) => !booking.cabins.includes(cabin))
    ? ` in ${[...new Set(cabins)].join(" and ")}`
    : "";
  return (
    <>
      <p>
        <strong>{counted(passengers, "passenger")}</strong> {isStranded(journey) ? "at" : "from"} {booking.origin}{" "}
        {isStranded(journey) ? "for" : "to"} {booking.destination} <span className="muted">{booking.id}</span>
      </p>
      <p>
        Booked on <Way plan={plan} flights={booking.ahead.map(({ id }) => id)} />
        {flights.length > 0 && (
          <>
            , now on <Way plan={plan} flights={flights} />
            {ownCabins}, {late > 0 ? `${figure(late)} min late` : "on time"}
          </>
        )}
      </p>
      {reason && <p className="muted">{plan.clock.shorten(reason)}</p>}
    </>
  );
}

function CallEntry({
  plan,
  call: { airport, departure, flight, leg },
}: {
  plan: PlanView;
  call: ReliefCall;
}): ReactNode {
  return (
    <>
      <p>
        <strong>
          {airport}, {plan.clock.moment(departure)}
        </strong>{" "}
        for <FlightLink plan={plan} id={flight} />
      </p>
      <p className="muted">
        {leg ? `Takes over ${leg.duty.id}: ${reliefReason(leg, plan.clock)}.` : "An extra flight."}
      </p>
    </>
  );
}

function PeopleLists({ plan, people }: { plan: PlanView; people: People }): ReactNode {
  const [query] = useParam("search");
  const groups = people.rebooked.filter(([, { booking, flights }]) =>
    mentions(
      [booking.id, booking.origin, booking.destination, ...booking.itinerary.flights, ...flights].join(" "),
      query,
    ),
  );
  const calls = people.reliefCalls.filter(({ airport, flight, leg }) =>
    mentions(`${airport} ${flight} ${leg?.duty.id ?? ""}`, query),
  );
  if (groups.length + calls.length === 0)
    return (
      <Empty
        title={query === "" ? "Everyone travels as booked, with the planned crews" : "Nothing matches the search"}
      />
    );
  const section = (title: string, items: Group[]): ReactNode => (
    <Section
      title={title}
      items={items}
      total={counted(
        sum(items, ([{ passengers }]) => passengers),
        "passenger",
      )}
    >
      {(group) => <GroupEntry plan={plan} group={group} />}
    </Section>
  );
  return (
    <div className="people">
      <Section title="Relief calls" items={calls} total={counted(calls.length, "crew")}>
        {(call) => <CallEntry plan={plan} call={call} />}
      </Section>
      {section(
        "Stranded",
        groups.filter(([, journey]) => isStranded(journey)),
      )}
      {section(
        "Rebookings",
        groups.filter(([, journey]) => !isStranded(journey)),
      )}
    </div>
  );
}

/** The tab of what to hand on to the passenger and crew desks, if the scenario has passengers or crews. */
export function peopleTabs(plan: PlanView): Tab[] {
  const people = peopleOf(plan);
  if (people === undefined) return [];
  const title = `People (${figure(people.rebooked.length + people.reliefCalls.length)})`;
  return [{ name: "people", title, content: <PeopleLists plan={plan} people={people} /> }];
}
