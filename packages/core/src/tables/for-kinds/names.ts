// What planners call the columns and settings that several tables have.

export const TAIL =
  "aircraft, aircraft id, tail, tail number, tail no, tailnum, reg, registration, aircraft reg, aircraft registration, A/C reg, A/C, " +
  "борт, бортовой номер, номер борта, № борта, борт №, номер ВС, ВС, регистрация, регистрационный номер, самолёт, воздушное судно";

export const AIRCRAFT_TYPE =
  "type, types, aircraft type, aircraft types, A/C type, equipment, equip, eqp, fleet, subfleet, fleet type, model, тип, типы, тип ВС, типы ВС, тип самолёта";

export const FLIGHT =
  "flight, flight id, flight number, flight no, flight nr, flight num, flt, flt no, рейс, номер рейса, № рейса, рейс №";

export const ORIGIN =
  "origin, orig, departure airport, dep airport, origin airport, from airport, dep station, departure station, ADEP, departure, dep, " +
  "откуда, из, аэропорт вылета, а/п вылета, аэропорт отправления, пункт вылета, пункт отправления, вылет, отправление";

export const DESTINATION =
  "destination, dest, arrival airport, arr airport, destination airport, to airport, arr station, arrival station, ADES, arrival, arr, " +
  "куда, в, аэропорт прилёта, а/п прилёта, аэропорт назначения, аэропорт прибытия, пункт прилёта, пункт назначения, назначение, прилёт, прибытие";

export const AIRPORT = "station, location, аэропорт, а/п";

export const FLYING_TIME =
  "minutes, mins, flight minutes, duration, flight duration, flight time, flying time, block, block time, block minutes, " +
  "минуты, минут, длительность, продолжительность, время полёта, время в полёте, время в пути, полётное время, налёт";

export const DATE = "day, дата, день";

export const START = "start, begin, start time, starts, с, от, начало";

export const END = "end, until, end time, ends, finish, по, до, конец, окончание";

export const READY = "ready, ready time, available, available at, available from, готов, готовность, время готовности";

export const PINNED = "pin, locked, fixed, закреплён, закреплено, закреплена, зафиксирован";

export const TEAM = "team id, team name, crew, бригада, номер бригады, № бригады";

export const MIN_FLIGHTS = "minimum flights, мин рейсов, минимум рейсов";

export const MAX_FLIGHTS = "maximum flights, макс рейсов, максимум рейсов";

export const OBJECTIVE = "цель, критерий";

export const NOW = "сейчас";
