import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { range } from "../common/lists.ts";
import { readScenarioFiles } from "./read.ts";
import { faultsOf, file, read, workbook } from "./testing/files.ts";

const FLIGHTS = "id,from,to,departure,minutes,aircraft\nF1,LIS,OPO,0,55,A\n";
const AIRCRAFT = "id,type\nA,A320\n";
const PAIRINGS =
  "Pairing,Date,Service,Destination,Flight minutes,Crew size\nP1,2027-03-01,short,OPO,110,4\nP2,2027-03-02,long,JFK,15:00,8\n";

describe("fleet", () => {
  test("has every table recognised by its headers, in any order", async () => {
    const { scenario } = await read([
      "airport,type,count\nLIS,A320,1",
      "tail,start,end,station\nA,100,200,OPO",
      "airport,from,to,departures\nLIS,0,60,0",
      "origin,dest,minutes\nOPO,LIS,50",
      "setting,value\nobjective,totalDelay\nCosts swap,7.5",
      AIRCRAFT,
      FLIGHTS,
    ]);
    expect(scenario).toEqual({
      kind: "fleet",
      objective: "totalDelay",
      costs: { swap: 7.5 },
      aircraft: [{ id: "A", type: "A320", unavailable: [{ from: 100, to: 200, airport: "OPO" }] }],
      flights: [{ id: "F1", from: "LIS", to: "OPO", departure: 0, minutes: 55, aircraft: "A" }],
      airportLimits: [{ airport: "LIS", from: 0, to: 60, departures: 0 }],
      ferries: [{ from: "OPO", to: "LIS", minutes: 50 }],
      endPositions: [{ airport: "LIS", type: "A320", count: 1 }],
    });
  });

  test.each([
    "Flight No.,Origin,Dest,STD,STA,Reg,Delay (min)",
    "Рейс,Откуда,Куда,Вылет,Прилет,Борт,Задержка",
    "Flight,Departure,Arrival,Dep time,Arr time,Tail,delay_minutes",
  ])("knows %s", async (header) => {
    const { scenario, ignoredColumns } = await read([`${header}\nF1,LIS,OPO,0,55,A,5`, AIRCRAFT]);
    expect(scenario.flights).toEqual([
      { id: "F1", from: "LIS", to: "OPO", departure: 0, arrival: 55, aircraft: "A", delayMinutes: 5 },
    ]);
    expect(ignoredColumns).toEqual([]);
  });

  test("tells repeated flight numbers apart, but not true duplicates", async () => {
    const rows = ["7,LIS,OPO,2027-03-01T08:00Z,55", "7,OPO,MAD,2027-03-01T10:00Z,55", "7,LIS,OPO,2027-03-02T08:00Z,55"];
    const text = ["flight,from,to,STD,minutes", ...rows].join("\n");
    const ids = async (options) => (await read(text, options)).scenario.flights.map(({ id }) => id);
    expect(await ids({})).toEqual(["7/2027-03-01/LIS", "7/2027-03-01/OPO", "7/2027-03-02"]);
    expect(await ids({ firstDay: "2027-03-02" })).toEqual(["7"]);
    expect((await faultsOf(read(text, { lastDay: "2027-02-01" })))[0].detail).toContain(
      "from 2027-03-01 to 2027-03-02",
    );
    expect(await faultsOf(read(`${text}\n${rows[2]}`))).toMatchObject([
      { row: 5, column: "flight", detail: expect.stringContaining("used at a.csv, row 4") },
    ]);
  });

  test("leaves out a closing total, but not a last flight from SUM", async () => {
    const idsWith = async (row: string) => (await read([FLIGHTS + row, AIRCRAFT])).scenario.flights.map(({ id }) => id);
    for (const total of ["SUM,,,,55,", "Total,1,1,1,55,1", "Total,all flights,-,-,55,"])
      expect(await idsWith(total)).toEqual(["F1"]);
    expect(await idsWith("114,SUM,ATL,100,50,A")).toEqual(["F1", "114"]);
  });

  test("without a table of aircraft has those that the flights name", async () => {
    const { scenario, codes } = await read("id,from,to,departure,minutes,tail,type\nF1,LIS,OPO,0,55,A,A320");
    expect(scenario.aircraft).toEqual([{ id: "A", type: "A320" }]);
    expect(codes).toEqual(["noAircraftTable"]);
  });
});

describe("crew", () => {
  const desks = [
    { id: "North", attendants: { short: 10, long: 4 } },
    { id: "South", attendants: { short: 7 } },
  ];

  test("takes desks as rows, or with a column for each service", async () => {
    expect(
      (await read([PAIRINGS, "desk,service,attendants\nNorth,short,10\nSouth,short,7\nNorth,long,4"])).scenario.desks,
    ).toEqual(desks);
    const wide = await read(["Desk,Short,Long,Phone\nNorth,10,4,2101\nSouth,7,,2102", PAIRINGS]);
    expect(wide.scenario.desks).toEqual(desks);
    expect(wide.ignoredColumns).toEqual([{ file: "a.csv", column: "Phone" }]);
  });

  test("refuses a desk's service that is given twice", async () => {
    expect(await faultsOf(read([PAIRINGS, "desk,service,attendants\nN,short,1\nN,long,1\nN,short,2"]))).toMatchObject([
      { file: "b.csv", row: 4 },
    ]);
  });

  test("reads the columns that criteria name as attributes", async () => {
    const pairings =
      "id,date,service,destination,flightMinutes,crewSize,Pay,Base,Note\nP1,2027-03-01,short,OPO,110,4,1.25E+02,007,x";
    const { scenario, ignoredColumns } = await read(
      [pairings, "desk,attendants\nNorth,9", "name,measure,by\nfair pay,pay,base"],
      { set: ["month=March 2027"] },
    );
    expect(scenario).toMatchObject({ month: "2027-03", pairings: [{ attributes: { pay: 125, base: "007" } }] });
    expect(ignoredColumns).toMatchObject([{ column: "Note" }]);
  });
});

test.each([
  ["a column an aircraft", ["flight,A,B\nF1,5,6\nF2,7,"]],
  ["a column a flight", ["aircraft,F1,F2\nA,5,7\nB,6,-"]],
  ["a row a pair", ["flight,aircraft,minutes\nF1,A,5\nF1,B,6\nF2,A,7"]],
  ["listed aircraft", ["flight,b,a,pax\nF1,6,5,100\nF2,,7,100", "id,minFlights\nA,\nB,"]],
])("makespan takes %s", async (_, files) => {
  expect((await read(files)).scenario).toEqual({
    kind: "makespan",
    minutes: [
      [5, 7],
      [6, null],
    ],
    aircraft: ["A", "B"],
    flights: ["F1", "F2"],
  });
});

test("makespan refuses short tables that ask for a vast matrix, before it builds it", async () => {
  const flights = ["flight,release,pax", ...range(10_000).map((index) => `F${index},0,1`)];
  const aircraft = ["aircraft,maxFlights", ...range(5000).map((index) => `A${index},9`)];
  const [fault] = await faultsOf(read([flights.join("\n"), aircraft.join("\n")]));
  expect(fault.detail).toContain("5000 aircraft and 10000 flights make more than");
});

test("maintenance is told from fleet by its teams", async () => {
  const { scenario } = await read([AIRCRAFT, "id,types\nLine,A320"]);
  expect(scenario).toEqual({
    kind: "maintenance",
    teams: [{ id: "Line", types: ["A320"] }],
    aircraft: [{ id: "A", type: "A320" }],
  });
});

test("flights under unknown headers are not taken for a makespan's matrix", async () => {
  const [fault] = await faultsOf(read("flight,Origem,Destino,Partida,Chegada\nF1,LIS,OPO,8:00,8:55"));
  expect(fault.detail).toContain("lacks from, to, departure");
});

test("a matrix in a workbook needs no name, and a sheet of other figures is no table", async () => {
  const book = workbook({
    Sheet1: [
      ["Desk", "Lead", "Room", "short", "long"],
      ["North", "Ana", "B2", 3, 4],
    ],
    Sheet2: [
      ["id", "budget", "spent"],
      ["Q1", 5, 6],
    ],
  });
  expect((await read([PAIRINGS, book])).scenario.desks).toEqual([{ id: "North", attendants: { short: 3, long: 4 } }]);
});

test("where headers suit two tables, only a name decides", async () => {
  const [queue, teams] = ["id,type,priority\nA,A320,1", "id\nLine"];
  expect((await faultsOf(read([queue, teams])))[0].detail).toMatch(/^b.csv.*both the teams and the aircraft/);
  expect((await readScenarioFiles([file(queue), file(teams, "Teams (2).csv")])).scenario.kind).toBe("maintenance");
});

describe("map", () => {
  const text = "Voo,Origem,to,departure,minutes,Tipo,Exec,Econ,Delay\nF1,LIS,OPO,0,55,320,8,100,late";
  const map = ["Voo=id,from=Origem", "Tipo=type", "Exec=passengers", "Econ=pax", "Delay=", "Matricula=aircraft.id"];

  test("names columns either way round, adds up counts and leaves columns out", async () => {
    const { scenario, ignoredColumns, codes } = await read([text, "Matricula,Tipo\nA,320"], { map });
    expect(scenario.flights).toEqual([
      { id: "F1", from: "LIS", to: "OPO", departure: 0, minutes: 55, types: ["320"], passengers: 108 },
    ]);
    expect(scenario.aircraft).toEqual([{ id: "A", type: "320" }]);
    expect([ignoredColumns, codes]).toEqual([[{ file: "a.csv", column: "Delay" }], ["summed"]]);
  });

  test("is suggested for what is missing, and refused when it names nothing", async () => {
    expect((await faultsOf(read(text)))[0].detail).toMatch(/lacks id, from.*"Voo", "Origem".*`map=/);
    expect((await faultsOf(read(text, { map: ["Vooo=id"] })))[0].detail).toContain('Did you mean "Voo"');
    expect((await faultsOf(read(text, { map: ["Voo=departur"] })))[0].detail).toContain('Did you mean "departure"');
  });

  test("settles two columns that go by one field's names", async () => {
    const rivals = "id,from,to,departure,minutes,tail,reg\nF1,LIS,OPO,0,55,101,CS-A";
    expect(await faultsOf(read(rivals))).toMatchObject([{ column: "tail", option: "map" }]);
    expect((await read(rivals, { map: ["reg=aircraft"] })).scenario.flights[0].aircraft).toBe("CS-A");
  });
});

test.each([
  [
    [`${FLIGHTS}\nF2,OPO,LIS,70,0,B`, AIRCRAFT],
    {},
    [
      { row: 4, column: "minutes" },
      { row: 4, column: "aircraft", pointer: "/flights/1/aircraft" },
    ],
  ],
  [[FLIGHTS, AIRCRAFT, "tail,from,to\nA,9,5"], {}, [{ file: "c.csv", row: 2, column: "to" }]],
  [
    [FLIGHTS, "setting,value\nobjective,cots"],
    {},
    [{ file: "b.csv", row: 2, detail: expect.stringContaining('"cost"') }],
  ],
  [[FLIGHTS], { set: ["ferris=network"] }, [{ detail: expect.stringContaining('Did you mean "ferries"') }]],
  [["flight,A,B\nF1,5,6\nF2,7,99999999"], {}, [{ row: 3, column: "B" }]],
  [
    ["team\nLine", "id,minutes,started by\nA,5,Line"],
    { set: ["objective=weightedDelay"] },
    [{ file: "b.csv", row: 2 }],
  ],
  [["team\nLine", "id,priority,ready\nA,1,2027-03-01T08:00Z"], {}, [{ detail: expect.stringContaining("`set=now=") }]],
  [[FLIGHTS, "setting,value\ncosts.swap,7,5"], {}, [{ file: "b.csv", row: 2 }]],
  [[PAIRINGS, "desk,service,attendants\nN,short,5\nN,long,5\nN,cargo,-6"], {}, [{ row: 4, column: "attendants" }]],
  [[PAIRINGS, "desk,short,long\nN,5,5\nS,5,-6"], {}, [{ row: 3, column: "long" }]],
  [[PAIRINGS, "desk,attendants,month\nN,5,\nN,-6,2027-03"], {}, [{ row: 3, column: "attendants" }]],
  [[PAIRINGS, "desk,attendants,month\nN,5,\nN,6,2027-13"], {}, [{ row: 3, column: "month" }]],
  [
    [PAIRINGS, "desk,attendants\nN,5"],
    { set: ["month=Lent 2027"] },
    [{ detail: expect.stringContaining('"Lent 2027"') }],
  ],
  [[PAIRINGS], {}, [{ detail: expect.stringContaining("desks table is missing") }]],
])("a fault in the scenario is reported at its cell (%#)", async (files, options, faults) => {
  expect(await faultsOf(read(files, options))).toMatchObject(faults);
});

test("a file full of faults gives the first hundred", async () => {
  expect(await faultsOf(read(FLIGHTS + "F,LIS,OPO,0,long,A\n".repeat(500)))).toHaveLength(101);
});

test("the example workbook is the example CSV files, with bookings and crews", async () => {
  const example = (name: string) => file(readFileSync(new URL(`../../../../examples/${name}`, import.meta.url)), name);
  const tables = await readScenarioFiles([example("flights.csv"), example("aircraft.csv")]);
  const book = await readScenarioFiles([example("morning.xlsx")]);
  expect([tables.ignoredColumns, book.ignoredColumns]).toEqual([[], []]);
  expect(book.scenario).toMatchObject(tables.scenario);
  expect(book.scenario).toMatchObject({
    itineraries: expect.arrayContaining([expect.objectContaining({ flights: ["AS102", "AS103"] })]),
    duties: [{ id: "C1", flights: ["AS101", "AS102"], endBy: "2027-03-01T15:00:00Z" }, { id: "C2" }, { id: "C3" }],
  });
});
