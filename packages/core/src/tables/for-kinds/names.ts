// What planners call the columns and settings that several tables have.

export const TAIL =
  "aircraft, aircraft id, tail, tail number, tail no, tailnum, reg, registration, aircraft reg, aircraft registration, A/C reg, A/C, " +
  "борт, бортовой номер, номер борта, № борта, борт №, номер ВС, ВС, регистрация, регистрационный номер, самолёт, воздушное судно";

/** Those of `TAIL` that exports also put over aircraft types. */
export const TAIL_OR_TYPE = "aircraft, A/C, ВС, самолёт, воздушное судно";

export const AIRCRAFT_TYPE =
  "type, types, aircraft type, aircraft types, A/C type, equipment, equip, eqp, eqpt, equipment type, acft type, inpacft, fleet, subfleet, fleet type, model, тип, типы, тип ВС, типы ВС, тип самолёта";

export const FLIGHT =
  "flight, flight id, flight number, flight no, flight nr, flight num, flt, flt no, flt num, flt nr, fl num, flight code, flight designator, op carrier fl num, flight number reporting airline, flight number operating airline, рейс, номер рейса, № рейса, рейс №";

export const ORIGIN =
  "origin, orig, dep apt, dep stn, dept sta, origin code, departure airport, dep airport, origin airport, from airport, dep station, departure station, ADEP, departure, dep, " +
  "откуда, из, аэропорт вылета, а/п вылета, аэропорт отправления, пункт вылета, пункт отправления, вылет, отправление";

export const DESTINATION =
  "destination, dest, arr apt, arr stn, arvl sta, arrival airport, arr airport, destination airport, to airport, arr station, arrival station, ADES, arrival, arr, " +
  "куда, в, аэропорт прилёта, а/п прилёта, аэропорт назначения, аэропорт прибытия, пункт прилёта, пункт назначения, назначение, прилёт, прибытие";

export const AIRPORT = "station, location, аэропорт, а/п";

export const FLYING_TIME =
  "minutes, mins, flight minutes, duration, flight duration, flight time, flying time, block, block time, block minutes, " +
  "минуты, минут, длительность, продолжительность, время полёта, время в полёте, время в пути, полётное время, налёт";

export const DATE = "day, дата, день";

export const START = "start, begin, start time, starts, from time, time from, с, от, начало";

export const END = "end, until, end time, ends, to time, time to, finish, по, до, конец, окончание";

export const READY = "ready, ready time, available, available at, available from, готов, готовность, время готовности";

export const PINNED = "pin, locked, fixed, закреплён, закреплено, закреплена, зафиксирован";

export const TEAM = "team id, team name, crew, бригада, номер бригады, № бригады";

export const MIN_FLIGHTS = "minimum flights, мин рейсов, минимум рейсов";

export const MAX_FLIGHTS = "maximum flights, макс рейсов, максимум рейсов";

export const OBJECTIVE = "цель, критерий";

export const NOW = "сейчас";

export const CANCELLED =
  "canceled, is cancelled, is canceled, cancelled flag, cancel flag, cancellation flag, cnl, cxl, canx, отменён, отменена";

/** Every header made of one word from each list. A list with "" may be left out. */
export function combined(...lists: string[][]): string {
  return lists.reduce((heads, words) => heads.flatMap((head) => words.map((word) => `${head} ${word}`))).join();
}

const SCHEDULED = [
  "scheduled",
  "schedule",
  "sched",
  "sch",
  "skd",
  "planned",
  "plan",
  "CRS",
  "timetable",
  "published",
  "original",
];

/** The headers of a scheduled time, from the words for its event: "Sched dep time", "Departure (planned)" and so on. */
export function scheduled(events: string[]): string {
  const times = ["", "time", "datetime"];
  return [
    combined(SCHEDULED, events, times),
    combined(events, times, SCHEDULED),
    combined(SCHEDULED, ["time", "time of"], events),
  ].join();
}
