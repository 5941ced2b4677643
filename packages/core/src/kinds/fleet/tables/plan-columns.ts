import type { Time } from "../../../common/time.ts";
import * as names from "../../../tables/for-kinds/names.ts";
import type { Column, Table } from "../../../tables/table.ts";
import type { Leg, Relief } from "../schema.ts";

export interface RebookingRow {
  itinerary?: string;
  passengers?: number;
  flights?: string[];
  cabins?: string[];
  stranded?: boolean;
}

export interface MovedSlotRow {
  aircraft?: string;
  slot?: number;
  start?: Time;
}

const aircraft: Column = { type: "text", required: "header", names: names.TAIL };
const flight: Column = { type: "text", required: "header", names: names.FLIGHT };

export const rebookingsTable: Table<RebookingRow> = {
  name: "rebookings",
  columns: {
    itinerary: { type: "text", required: true },
    passengers: { type: "integer", required: true },
    flights: { type: "list", required: "header" },
    cabins: { type: "list" },
    stranded: { type: "boolean" },
  },
};

export const reliefsTable: Table<Partial<Relief>> = {
  name: "reliefs",
  columns: { duty: { type: "text", required: true }, flight },
};

export const movedSlotsTable: Table<MovedSlotRow> = {
  name: "movedSlots",
  columns: { aircraft, slot: { type: "integer", required: true }, start: { type: "time", required: true } },
};

export const planParts: Table[] = [rebookingsTable, reliefsTable, movedSlotsTable];

export type LegRow = Partial<Omit<Leg, "delayMinutes" | "addedDelayMinutes"> & { cancelled: boolean }>;
export type PlanRow = LegRow & RebookingRow & Partial<Relief> & MovedSlotRow;

const optional = Object.fromEntries(
  planParts.flatMap(({ columns }) => Object.entries(columns).map(([field, { type }]) => [field, { type }])),
) as Record<keyof PlanRow, Column>;

/** Legs and cancelled flights, and the columns of the parts, so that one CSV file holds a whole plan. */
export const planTable: Table<PlanRow> = {
  name: "plan",
  columns: {
    ...optional,
    aircraft,
    flight,
    id: { type: "text", names: "extra flight" },
    from: { type: "text", names: names.ORIGIN },
    to: { type: "text", names: names.DESTINATION },
    departure: { type: "time", required: "header", names: "вылет" },
    arrival: { type: "time", names: "прилёт", after: "departure" },
    ferry: { type: "boolean", names: "перегон" },
    cancelled: { type: "boolean", names: "canceled, отменён" },
  },
};
