import type { FleetScenario, Flight } from "../schema.ts";

const at = (clock: string): string => `2027-03-01T${clock}:00Z`;

function flight(id: string, from: string, to: string, departure: string, arrival: string, aircraft: string): Flight {
  return { id, from, to, departure: at(departure), arrival: at(arrival), aircraft };
}

const A320 = {
  type: "A320",
  airport: "LIS",
  turnMinutes: 35,
  cabins: { business: 12, economy: 162 },
  hourlyCost: 3000,
};

export const template: FleetScenario = {
  kind: "fleet",
  name: "A late start in Lisbon",
  objective: "cost",
  now: at("06:00"),
  aircraft: [
    { id: "CS-AAA", ...A320 },
    {
      id: "CS-AAB",
      ...A320,
      unavailable: [
        { from: at("16:00"), to: at("22:00"), airport: "LIS", flyingMinutesLeft: 480, latestFrom: at("17:00") },
      ],
    },
  ],
  flights: [
    { ...flight("AS101", "LIS", "MAD", "07:00", "08:20", "CS-AAA"), delayMinutes: 90 },
    flight("AS102", "MAD", "LIS", "09:00", "10:20", "CS-AAA"),
    flight("AS103", "LIS", "FAO", "11:00", "11:45", "CS-AAA"),
    flight("AS201", "LIS", "OPO", "07:30", "08:25", "CS-AAB"),
    flight("AS202", "OPO", "LIS", "09:10", "10:05", "CS-AAB"),
    flight("AS104", "FAO", "LIS", "12:30", "13:15", "CS-AAA"),
  ],
  airportLimits: [{ airport: "MAD", from: at("07:00"), to: at("09:00"), arrivals: 1, everyMinutes: 60 }],
  ferries: [{ from: "OPO", to: "LIS", minutes: 50 }],
  endPositions: [{ airport: "LIS", type: "A320", count: 2 }],
  itineraries: [
    { id: "LIS-MAD", passengers: 150, flights: ["AS101"], fare: 90 },
    { id: "MAD-LIS", passengers: 140, flights: ["AS102"], fare: 90 },
    { id: "MAD-FAO", passengers: 8, flights: ["AS102", "AS103"], cabins: ["business"], class: "flexible", fare: 380 },
    { id: "LIS-FAO", passengers: 90, flights: ["AS103"], fare: 60 },
    { id: "FAO-LIS", passengers: 100, flights: ["AS104"], fare: 60 },
    { id: "LIS-OPO", passengers: 110, flights: ["AS201"], fare: 55 },
    { id: "OPO-LIS", passengers: 105, flights: ["AS202"], fare: 55 },
    { id: "OPO-FAO", passengers: 25, flights: ["AS202", "AS103"], fare: 95 },
  ],
  passengerClasses: {
    default: { delayMinute: 1, delaySteps: [{ afterMinutes: 180, cost: 250 }] },
    flexible: { delayMinute: 3, stranded: 1500, cabinCosts: { economy: { short: 80 } } },
  },
  hauls: [{ from: "LIS", to: "FAO", haul: "short" }],
  connectionMinutes: { LIS: 40, "*": 30 },
  otherServices: [
    {
      id: "Train 1",
      from: "LIS",
      to: "FAO",
      departure: at("13:00"),
      arrival: at("16:00"),
      seats: 40,
      passengerCost: 30,
    },
  ],
  duties: [
    { id: "Crew 1", flights: ["AS101", "AS102"], endBy: at("16:00") },
    { id: "Crew 2", flights: ["AS201", "AS202", "AS103", "AS104"], endBy: at("17:30") },
  ],
  reserves: [{ airport: "LIS", count: 1 }],
};
