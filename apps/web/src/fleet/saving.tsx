import type { Result } from "@airside/core";
import type { CostBreakdown, FleetMetrics } from "@airside/core/kinds/fleet/result-schema";
import type { ReactNode } from "react";
import { figure, inWords } from "../common/format.ts";
import { type Column, Table } from "../ui/table.tsx";

type Figures = Record<string, number | undefined>;

/** A plan's metrics under the names that a controller knows them by. */
export function fleetFigures(metrics: Partial<FleetMetrics>): Figures {
  return {
    Cost: metrics.cost,
    "Delayed flights": metrics.delayedFlights,
    "Delay minutes": metrics.delayMinutes,
    "Added delay minutes": metrics.addedDelayMinutes,
    "Longest added delay": metrics.maxDelay,
    Cancellations: metrics.cancelled,
    "Passengers on them": metrics.cancelledPassengers,
    Swaps: metrics.swaps,
    Ferries: metrics.ferries,
    "Spilled passengers": metrics.spilled,
    "Stranded passengers": metrics.strandedPassengers,
    "Rebooked passengers": metrics.rebookedPassengers,
    "Late passengers": metrics.latePassengers,
    "Relief crews": metrics.reliefCrews,
    "Crews out of position": metrics.misplacedCrews,
    "Checks put off": metrics.movedSlots,
    "Aircraft out of position": metrics.missingAircraft,
  };
}

function costFigures(parts: CostBreakdown | undefined, total: number | undefined): Figures {
  return {
    ...Object.fromEntries(Object.entries(parts ?? {}).map(([name, cost]) => [inWords(name), cost])),
    Total: total,
  };
}

function Beside({ title, plan, nothing }: { title: string; plan: Figures; nothing: Figures | undefined }): ReactNode {
  const column = (heading: string, figures: Figures): Column<string> => ({
    title: heading,
    numeric: true,
    cell: (name) => figure(figures[name]),
  });
  return (
    <Table
      label={title}
      items={Object.keys(plan).filter((name) => name === "Total" || plan[name] || nothing?.[name])}
      columns={[
        { title, cell: (name) => name },
        column("This plan", plan),
        ...(nothing ? [column("Do nothing", nothing)] : []),
      ]}
    />
  );
}

/** The plan beside doing nothing: where the cost comes from, and what passengers see. */
export function Saving({ result: { metrics, costBreakdown, baseline } }: { result: Result<"fleet"> }): ReactNode {
  const { Cost: _total, ...effects } = fleetFigures(metrics);
  return (
    <div className="stack saving">
      {!baseline && (
        <p className="padded muted">Doing nothing breaks a rule here, so there is nothing to compare with.</p>
      )}
      <Beside
        title="Cost"
        plan={costFigures(costBreakdown, metrics.cost)}
        nothing={baseline ? costFigures(baseline.costBreakdown, baseline.metrics.cost) : undefined}
      />
      <Beside title="Effect" plan={effects} nothing={baseline ? fleetFigures(baseline.metrics) : undefined} />
    </div>
  );
}
