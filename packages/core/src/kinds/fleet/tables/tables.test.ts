import { describe, expect, test } from "vitest";
import { readPlanFile, readScenarioFiles } from "../../../tables/read.ts";
import { faultsOf, file, read } from "../../../tables/testing/files.ts";
import { exportResult, scenarioWorkbook } from "../../../tables/write.ts";

const UTC = { timezone: "UTC" };
const csv = (...lines: string[]) => lines.join("\n");
const at = (day: number, clock: string) => `2027-05-0${day}T${clock}:00Z`;
const scenarioOf = async (files, options = UTC) => (await read(files, options)).scenario;

const FLIGHTS = csv(
  "Flight,Date,From,To,STD,STA,Reg",
  "K1,2027-05-03,BGO,OSL,07:00,08:00,LN-A",
  "K2,2027-05-03,OSL,TOS,09:00,11:00,LN-A",
  "K3,2027-05-03,TOS,OSL,21:00,23:00,LN-A",
  "K4,2027-05-04,OSL,BGO,00:30,01:30,LN-A",
);
const DAILY = `${FLIGHTS}\nK1,2027-05-04,BGO,OSL,07:00,08:00,LN-A\nK2,2027-05-04,OSL,TOS,09:00,11:00,LN-A`;

const everything = {
  kind: "fleet",
  ferries: "network",
  ferriesCarryPassengers: true,
  costs: { reliefCrew: 900, flyingMinutesStep: 15 },
  aircraft: [
    {
      id: "LN-A",
      type: "738",
      cabins: { economy: 150, "J class": 12 },
      hourlyCost: 2400.5,
      unavailable: [
        {
          from: at(3, "14:00"),
          to: at(3, "16:00"),
          airport: "TOS",
          flyingMinutesLeft: 300,
          latestFrom: at(4, "15:00"),
        },
      ],
    },
  ],
  flights: [
    {
      id: "01",
      from: "BGO",
      to: "OSL",
      departure: at(3, "07:00"),
      minutes: 60,
      aircraft: "LN-A",
      costs: { swap: 0, delayMinute: 3.5 },
    },
    {
      id: "K 2",
      from: "OSL",
      to: "TOS",
      departure: at(3, "09:00"),
      minutes: 120,
      aircraft: "LN-A",
      ferry: true,
      cancelled: false,
    },
    { id: "K3", from: "TOS", to: "OSL", departure: at(3, "21:00"), minutes: 120, cancelled: true },
  ],
  endPositions: [
    { airport: "TOS", types: ["738", "320"], count: 1, cost: 70 },
    { airport: "OSL", type: "738", count: 0 },
  ],
  itineraries: [
    {
      id: "I1",
      passengers: 9,
      flights: ["01", "K 2"],
      cabins: ["J class", "economy"],
      class: "gold",
      fare: 80.25,
      dueAt: at(3, "12:00"),
      connectionMinutes: [45],
    },
    { id: "I2", passengers: 0, flights: ["01", "K 2", "K3"], connectionMinutes: [115, 205] },
    { id: "I3", passengers: 3, flights: ["Rail"], connectionMinutes: [] },
  ],
  passengerClasses: {
    default: {},
    gold: {
      delayMinute: 2,
      stranded: 500,
      maxDelayMinutes: 600,
      delaySteps: [
        { afterMinutes: 180, cost: 250 },
        { afterMinutes: 120, cost: 15 },
      ],
      cabinCosts: { economy: { short: 40, long: 90 }, "J class": 0 },
    },
  },
  hauls: [
    { from: "BGO", to: "OSL", haul: "short" },
    { from: "OSL", to: "TOS", haul: "long" },
  ],
  connectionMinutes: { OSL: 40, "*": 25 },
  otherServices: [
    {
      id: "Rail",
      from: "BGO",
      to: "OSL",
      departure: at(3, "08:00"),
      arrival: at(3, "15:00"),
      seats: 30,
      passengerCost: 60,
    },
  ],
  duties: [
    { id: "D1", flights: ["01", "K 2"], endBy: "2027-05-03T15:00+02:00", connectionMinutes: 20 },
    { id: "D2", flights: ["K3"] },
  ],
  reserves: [{ airport: "OSL", count: 1 }],
};

describe("a workbook gives back", () => {
  const { itineraries, ...rest } = everything;

  test.each([
    ["every field of passengers and crews", everything],
    ["lists that are empty on purpose", { ...rest, itineraries: [], reserves: [], connectionMinutes: 35 }],
  ])("%s", async (_, scenario) => {
    const back = await read(await scenarioWorkbook(scenario as never));
    expect(back.scenario).toEqual(scenario);
    expect(back.ignoredColumns).toEqual([]);
  });

  const plan = {
    legs: [
      { aircraft: "LN-A", flight: "01", from: "BGO", to: "OSL", departure: at(3, "07:00"), arrival: at(3, "08:00") },
      {
        aircraft: "LN-A",
        ferry: true,
        id: "extra 1",
        from: "OSL",
        to: "TOS",
        departure: at(3, "10:00"),
        arrival: at(3, "12:00"),
      },
    ],
    cancelled: [{ flight: "K 2" }],
    rebookings: [
      { itinerary: "I1", passengers: 6, flights: ["01", "extra 1"], cabins: ["J class", "economy"] },
      { itinerary: "I1", passengers: 3, flights: [] },
    ],
    reliefs: [{ duty: "D1", flight: "01" }],
    movedSlots: [{ aircraft: "LN-A", slot: 0, from: at(3, "14:30") }],
  };

  test.each(["xlsx", "csv"] as const)("a whole plan, as does %s", async (format) => {
    const bytes = await exportResult(everything as never, { objective: 0, ...plan } as never, format);
    expect((await readPlanFile(file(bytes), everything as never)).plan).toEqual(plan);
  });

  test("but not a group with no flights that is not marked as stranded", async () => {
    const text = "aircraft,flight,departure,itinerary,passengers,flights\n,,,I1,3,";
    expect(await faultsOf(readPlanFile(file(text), everything as never))).toMatchObject([
      { row: 2, column: "flights" },
    ]);
  });
});

describe("itineraries", () => {
  const itinerariesOf = async (text: string, flights = FLIGHTS, options = UTC) =>
    (await scenarioOf([flights, text], options)).itineraries;

  test.each([
    "id,flights,passengers\nAB1,K1; K2,2",
    "Booking,Flights,Pax\nAB1,K1 K2,2",
    "Itinerary,Legs,Pax\nAB1,K1-K2,2",
    "PNR,Flight,Pax\nAB1,K2,2\nAB1,K 001,2",
    "PNR,Name,Flight\nAB1,Ola,K1\nAB1,Ola,K2\nAB1,Kari,K1\nAB1,Kari,K2",
    "PNR,Flight,Date,From,To,STD,STA,Pax,Status\nAB1,K1,2027-05-03,BGO,OSL,07:00,08:00,2,HK\nAB1,K2,2027-05-03,OSL,TOS,09:00,11:00,2,HK\nAB2,K2,2027-05-03,OSL,TOS,09:00,11:00,5,XX",
  ])("may be given as %j", async (text) => {
    expect(await itinerariesOf(text)).toEqual([{ id: "AB1", passengers: 2, flights: ["K1", "K2"] }]);
  });

  test("take a cabin from each leg, and a way back is another journey", async () => {
    expect(
      await itinerariesOf("PNR,Flight,Pax,Cabin,Fare\nAB1,K1,1,J,100\nAB1,K2,1,Y,50\nAB1,K3,1,Y,70\nAB1,K4,1,Y,70"),
    ).toEqual([
      { id: "AB1/K1", passengers: 1, flights: ["K1", "K2"], cabins: ["J", "Y"], fare: 150 },
      { id: "AB1/K3", passengers: 1, flights: ["K3", "K4"], cabins: ["Y"], fare: 70 },
    ]);
  });

  test("find a daily flight by its date, and the next by the connection", async () => {
    expect(
      await itinerariesOf("PNR,Flights,Date,Pax\nAB1,K1;K2,2027-05-04,1\nAB2,K3;K4,2027-05-03,1", DAILY),
    ).toMatchObject([{ flights: ["K1/2027-05-04", "K2/2027-05-04"] }, { flights: ["K3/2027-05-03", "K4/2027-05-04"] }]);
  });

  test("take every leg of a through flight", async () => {
    const [itinerary] = await itinerariesOf("PNR,Flight,From,To,Pax\nAB1,K1,BGO,TOS,1", FLIGHTS.replace("K2", "K1"));
    expect(itinerary.flights).toEqual(["K1/BGO", "K1/OSL"]);
  });

  test("have their Class read as the cabin, where aircraft have columns for those", async () => {
    const scenario = await scenarioOf([
      FLIGHTS,
      "Reg,Type,Seats,J seats,Y seats\nLN-A,738,162,12,150",
      "PNR,Flight,Pax,Class\nAB1,K1,2,J",
    ]);
    expect(scenario.aircraft).toEqual([{ id: "LN-A", type: "738", cabins: { J: 12, Y: 150 } }]);
    expect(scenario.itineraries).toEqual([{ id: "AB1", passengers: 2, flights: ["K1"], cabins: ["J"] }]);
  });

  test.each([
    ["PNR,Flight,Pax\nAB1,K1,2", DAILY, { row: 2, column: "Flight" }],
    ["PNR,Flight,Date,Pax\nAB1,K1,2027-05-05,2", FLIGHTS, { row: 2, column: "Flight" }],
    ["PNR,Flight,STD,Pax\nAB1,K1,2027-05-05 07:00,2", FLIGHTS, { row: 2, column: "Flight" }],
    ["PNR,Flight,To,Pax\nAB1,K1,TRD,2", FLIGHTS, { row: 2, column: "To" }],
    ["PNR,Flight,Pax\nAB1,K1,2\nAB1,K2,3", FLIGHTS, { row: 3, column: "Pax" }],
    ["PNR,Flight,Pax\nAB1,K1,2\nAB1,K1,2", FLIGHTS, { row: 3, column: "Flight" }],
    ["PNR,Flight,Pax,Fare\nAB1,K1,2,-5", FLIGHTS, { row: 2, column: "Fare" }],
    ["PNR,Flight,Pax\nAB1,K1,2\nAB1,K9,2", FLIGHTS, { row: 3, column: "Flight" }],
    ["PNR,Flight,Pax\nAB1,K1,2\nAB1,K3,2", FLIGHTS, { row: 3, column: "Flight" }],
  ])("are refused at the cell: %j", async (text, flights, place) => {
    expect(await faultsOf(read([flights, text], UTC))).toMatchObject([{ file: "b.csv", ...place }]);
  });
});

describe("duties", () => {
  const withCrew = (header: string, ...cells: string[]) =>
    FLIGHTS.split("\n")
      .map((line, index) => `${line},${[header, ...cells][index]}`)
      .join("\n");
  const duties = [
    { id: "Early", flights: ["K1", "K2"], endBy: at(3, "13:00") },
    { id: "Late", flights: ["K3", "K4"], endBy: at(4, "02:00") },
  ];

  test.each([
    ["a list", [FLIGHTS, "Duty,Flights,End by\nEarly,K1;K2,13:00\nLate,K3;K4,02:00"]],
    [
      "a row for each flight",
      [FLIGHTS, "Crew,Flight,Duty end\nEarly,K1,\nLate,K4,02:00\nEarly,K2,13:00\nLate,K3,02:00"],
    ],
    ["a crew column", [withCrew("Crew", "Early", "Early", "Late", "Late"), "Duty,End by\nLate,02:00\nEarly,13:00"]],
    ["a crew column with its limits", [withCrew("Duty,End by", "Early,", "Early,13:00", "Late,02:00", "Late,02:00")]],
  ])("may be %s", async (_, files) => {
    expect((await scenarioOf(files)).duties).toEqual(duties);
  });

  test("end in the zone of their last airport", async () => {
    const flights = "Flight,Date,From,To,STD,STA,Reg\nK1,2027-05-03,OSL,JFK,18:00,20:30,LN-A";
    const scenario = await scenarioOf([flights, "Duty,Flights,End by\nD,K1,23:00"], { timezone: "local" });
    expect(scenario.duties[0].endBy).toBe(at(4, "03:00"));
  });

  test("of one crew are parted by a rest, and crew sizes are none", async () => {
    expect((await scenarioOf(withCrew("Crew", "C", "C", "C", "C"))).duties).toEqual([
      { id: "C/K1", flights: ["K1", "K2"] },
      { id: "C/K3", flights: ["K3", "K4"] },
    ]);
    const sizes = `${withCrew("Crew", "4", "4", "5", "4")}\nK5,2027-05-03,TRD,OSL,07:30,08:30,LN-B,4`;
    expect((await scenarioOf(sizes)).duties).toBeUndefined();
  });

  test.each([
    [[FLIGHTS, "Duty,End by\nEarly,13:00"], { file: "b.csv", row: 2, column: "Duty" }],
    [[FLIGHTS, "Duty,Flights\nEarly,K1;K9"], { file: "b.csv", row: 2, column: "Flights" }],
    [
      [withCrew("Duty", "", "A", "", "A").replace("09:00,11:00", "17:00,19:00")],
      { file: "a.csv", row: 5, column: "Duty" },
    ],
  ])("are refused at the cell (%#)", async (files, place) => {
    expect(await faultsOf(read(files, UTC))).toMatchObject([place]);
  });
});

test("a table that another could pass for needs its name, or a header of its own", async () => {
  const trains = "id,from,to,departure,arrival,seats\nR1,BGO,OSL,2027-05-03 08:00,2027-05-03 15:00,30";
  const named = async (text: string, name: string) =>
    (await readScenarioFiles([file(FLIGHTS), file(text, name)], UTC)).scenario;
  expect(await named(trains, "trains.csv")).toMatchObject({ otherServices: [{ id: "R1" }] });
  expect((await named(trains, "more.csv")).flights).toHaveLength(5);
  expect(await named("Base,Standby crews\nOSL,2", "more.csv")).toMatchObject({
    reserves: [{ airport: "OSL", count: 2 }],
  });
  expect((await faultsOf(named("airport,count\nOSL,2", "more.csv")))[0].detail).toContain('put "reserves" in its name');
});

describe("choosing days", () => {
  const files = [
    DAILY,
    "Reg,Type,Airport,Min flights\nLN-A,738,BGO,6",
    "Reg,Start,End,Airport,Flying minutes left\nLN-A,2027-05-03 13:00,2027-05-03 15:00,TOS,\nLN-A,2027-05-04 13:00,2027-05-04 15:00,TOS,600",
    "Airport,From,To,Arrivals\nOSL,2027-05-02 10:00,2027-05-02 11:00,0\nOSL,2027-05-09 10:00,2027-05-09 11:00,0",
    "Airport,Type,Count\nTOS,738,1",
    "PNR,Flights,Date,Pax,Cabins,Due\nAB1,K3;K4,2027-05-03,1,J;Y,02:00\nAB2,K1,2027-05-04,1,,",
    "Duty,Flights,Date\nEarly,K1;K2,2027-05-03\nEarly,K1;K2,2027-05-04",
  ];

  test("leaves out what only later flights lead to", async () => {
    const { scenario, tables } = await read(files, { ...UTC, lastDay: "2027-05-03" });
    expect(tables[0]).toMatchObject({ rows: 6, kept: 3 });
    expect(scenario.aircraft).toMatchObject([
      { airport: "BGO", minFlights: 3, unavailable: [{ from: at(3, "13:00") }] },
    ]);
    expect(scenario.airportLimits).toMatchObject([{ from: at(2, "10:00") }]);
    expect(scenario.endPositions).toBeUndefined();
    expect(scenario.itineraries).toEqual([{ id: "AB1", passengers: 1, flights: ["K3"], cabins: ["J"] }]);
    expect(scenario.duties).toEqual([{ id: "Early", flights: ["K1", "K2"] }]);
  });

  test("starts from where earlier flights end", async () => {
    const scenario = await scenarioOf(files, { ...UTC, firstDay: "2027-05-04" });
    expect(scenario.aircraft).toMatchObject([
      { airport: "OSL", unavailable: [{ from: at(4, "13:00"), flyingMinutesLeft: 300 }] },
    ]);
    expect(scenario.endPositions).toHaveLength(1);
    expect(scenario.itineraries).toMatchObject([
      { flights: ["K4"], cabins: ["Y"], dueAt: at(4, "02:00") },
      { flights: ["K1"] },
    ]);
  });
});
