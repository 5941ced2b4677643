// Layouts that airlines' systems and public data sets export. Each is read rightly, or refused with its cause.
import { describe, expect, test } from "vitest";
import { range } from "../common/lists.ts";
import { readColumns } from "./read.ts";
import { faultsOf, file, read, workbook } from "./testing/files.ts";
import { exportResult } from "./write.ts";

const UTC = { timezone: "UTC" };
const csv = (...lines: string[]) => lines.join("\n");
const at = (day: number, clock: string) => `2027-05-${String(day).padStart(2, "0")}T${clock}:00Z`;
const flightsOf = async (files, options = UTC) => (await read(files, options)).scenario.flights;
const column = async (field: string, files, options = UTC) =>
  (await flightsOf(files, options)).map((flight) => flight[field]);
const firstFault = async (files, options = UTC) => (await faultsOf(read(files, options)))[0];

/** Monday 3 and Tuesday 4 May. */
const TWO_DAYS = csv(
  "Flight,From,To,STD,STA,Reg",
  "K1,OSL,BGO,2027-05-03 07:00,2027-05-03 08:00,LN-A",
  "K2,BGO,OSL,2027-05-04 19:00,2027-05-04 20:00,LN-A",
);
const DESKS = "Desk,Attendants\nEast,8";

describe("a duration in digits", () => {
  const blocks = (header: string, ...cells: string[]) =>
    csv(`Flight,From,To,STD,${header}`, ...cells.map((cell, index) => `K${index},OSL,BGO,2027-05-03 07:00,${cell}`));

  test.each([
    ["Block (hhmm)", ["145", "50"], [105, 50]],
    ["BlockHHMM", ["145"], [105]],
    ["Flight time [HHHMM]", ["01045"], [645]],
    ["Block", ["0145", "1010"], [105, 610]],
    ["Block (min)", ["0145"], [145]],
    ["Block", ["0145", "0075"], [145, 75]],
    ["Block", ["145", "210"], [145, 210]],
    ["Block", ["PT1H45M0.000S", "01:44:59.99999999999", "1 day 0:05:00", "1:00:05:00"], [105, 105, 1445, 1445]],
  ])("under %s, %j is %j minutes", async (header, cells, minutes) => {
    expect(await column("minutes", blocks(header, ...cells))).toEqual(minutes);
  });

  test.each([
    ["three digits with a zero", blocks("Block", "145", "050")],
    ["zeros under a header that says minutes", blocks("Minutes", "0145")],
    [
      "many values that all skip 60 to 99",
      blocks("Block", "145", ...range(20).map((index) => String(201 + 3 * index))),
    ],
    ["a column beside one in hhmm", blocks("Delay,Block (hhmm)", "145,0100")],
  ])("is refused with both readings: %s", async (_, text) => {
    expect(await firstFault(text)).toMatchObject({
      row: 2,
      option: "durations",
      detail: expect.stringContaining("145 minutes or 1:45"),
    });
    for (const [durations, minutes] of [
      ["hhmm", 105],
      ["minutes", 145],
    ]) {
      const [flight] = await flightsOf(text, { ...UTC, durations });
      expect(flight.delayMinutes ?? flight.minutes).toBe(minutes);
    }
  });

  test("follows the times beside it", async () => {
    const text = (arrival: string, block: string) =>
      csv("Flight,Date,From,To,STD,STA,Block", `K1,2027-05-03,OSL,BGO,700,${arrival},${block}`);
    expect(await column("minutes", text("845", "145"))).toEqual([105]);
    expect(await column("minutes", text("925", "0145"))).toEqual([145]);
  });

  test("is read so in every kind, and in a workbook's formats", async () => {
    const queue = await read(["Team\nLine", "Reg,Work time,Priority\nLN-A,0230,1"]);
    expect(queue.scenario.aircraft[0].minutes).toBe(150);
    const strict = (text: string) => ({ xml: `<c t="d"><v>${text}</v></c>` });
    const rows = [
      [145, "00\\:00"],
      strict("PT1H45M0.000S"),
      strict("01:45:00.00000000000154875"),
      strict("1899-12-30T01:45:00"),
    ];
    const book = workbook({
      Sheet1: [
        ["Flight", "From", "To", "Date", "STD", "Block"],
        ...rows.map((cell, index) => [`K${index}`, "OSL", "BGO", strict("2027-05-03"), strict("PT7H0M0.000S"), cell]),
      ],
    });
    expect(await flightsOf(book)).toMatchObject(rows.map(() => ({ departure: at(3, "07:00"), minutes: 105 })));
  });
});

describe("a time in digits", () => {
  const day = (departure: string, arrival: string) =>
    csv("Flight,From,To,STD,STA", `K1,OSL,BGO,${departure},${arrival}`);

  test("in a setting is written as the flights' are, or refused", async () => {
    const set = ["until=2130"];
    expect((await read(day("0700", "0800"), { set })).scenario.until).toBe(1290);
    expect((await firstFault(day("07:00", "08:00"), { set })).detail).toContain("21:30, or 2130 minutes");
    expect((await read(day("07:00", "08:00"), { set: ["until=1290"] })).scenario.until).toBe(1290);
  });

  test("under STD, with nothing to go by, is refused", async () => {
    expect(await firstFault(day("710", "845"), {})).toMatchObject({ option: "times" });
    expect(await column("departure", day("710", "845"), { times: "hhmm" })).toEqual([430]);
    expect(await column("departure", day("710", "875"), {})).toEqual([710]);
  });
});

describe("local times", () => {
  const trip = (headers: string, extra = "") =>
    csv(
      `Flight,Date,From,To,${headers}`,
      `K1,2027-05-03,LHR,OSL,08:00,11:10${extra}`,
      `K2,2027-05-03,OSL,LHR,12:00,13:10${extra}`,
    );
  const arrivals = [at(3, "09:10"), at(3, "12:10")];

  test.each([
    ["STD (local),STA (local)", {}],
    ["STD LT,STA LT", { timezone: "Europe/London" }],
    ["Local Dep Time,Local Arr Time", UTC],
    ["STD,STA", { timezone: "local" }],
  ])("under %s are in their airports' zones", async (headers, options) => {
    expect(await column("arrival", trip(headers), options)).toEqual(arrivals);
  });

  test("at an airport with no known zone are refused, or reported", async () => {
    const text = trip("STD (local),STA (local)").replaceAll("OSL", "Base 2");
    expect((await firstFault(text, {})).detail).toContain('"Base 2" is not known');
    expect((await read(text, UTC)).codes).toContain("timezone");
  });

  test("that are read in one zone are given away by the block time, or by the way back", async () => {
    expect((await firstFault(trip("STD,STA,Block", ",130"))).detail).toMatch(/exactly 1 hour.*probably local/);
    expect((await read(trip("STD,STA"), UTC)).codes).toContain("unevenReturn");
  });
});

test.each([
  [
    "Year,Quarter,Month,DayofMonth,DayOfWeek,FlightDate,Reporting_Airline,Tail_Number,Flight_Number_Reporting_Airline,OriginAirportID,Origin,Dest,CRSDepTime,DepTime,DepDelay,DepDelayMinutes,CRSArrTime,ArrTime,Cancelled,CancellationCode,CRSElapsedTime,ActualElapsedTime,AirTime",
    "2027,2,5,3,1,2027-05-03",
    ["0905", "0900"],
  ],
  [
    "YEAR,QUARTER,MONTH,DAY_OF_MONTH,DAY_OF_WEEK,FL_DATE,OP_UNIQUE_CARRIER,TAIL_NUM,OP_CARRIER_FL_NUM,ORIGIN_AIRPORT_ID,ORIGIN,DEST,CRS_DEP_TIME,DEP_TIME,DEP_DELAY,DEP_DELAY_NEW,CRS_ARR_TIME,ARR_TIME,CANCELLED,CANCELLATION_CODE,CRS_ELAPSED_TIME,ACTUAL_ELAPSED_TIME,AIR_TIME",
    "2027,2,5,3,1,5/3/2027 12:00:00 AM",
    ["905", "900"],
  ],
])("a US on-time file needs no option (%#)", async (header, day, [planned, actual]) => {
  const text = csv(
    header,
    `${day},Q1,N1,40,1,BOS,ORD,${planned},${actual},-5.00,0.00,1050,1041,0.00,,165.00,161.00,140.00`,
    `${day},Q2,N2,40,2,DEN,PHX,2330,15,45.00,45.00,25,110,0.00,,115.00,115.00,90.00`,
    `${day},Q1,,41,3,ORD,BOS,1200,,,,1515,,1.00,B,135.00,,`,
  );
  expect(await flightsOf(text, {})).toMatchObject([
    { id: "Q140", departure: at(3, "13:05"), minutes: 165, delayMinutes: 0, aircraft: "N1", cancelled: false },
    { id: "Q240", departure: at(4, "05:30"), arrival: at(4, "07:25"), delayMinutes: 45 },
    { id: "Q141", cancelled: true },
  ]);
});

describe("of two columns", () => {
  test.each([
    "Departure,Scheduled departure",
    "Dep time,Planned Dep Time",
    "dep_time,departure_scheduled",
    "Departure,STD",
  ])("the scheduled one is the departure: %s", async (headers) => {
    const text = csv(`Flight,Date,Origin,Dest,Block,${headers}`, "K1,2027-05-03,OSL,BGO,55,07:40,07:00");
    expect(await column("departure", text)).toEqual([at(3, "07:00")]);
  });

  test("a lone arrival beside both departures is not taken for the schedule", async () => {
    const text = csv("Flight,Date,From,To,Sched dep,Dep time,Arr time", "K1,2027-05-03,OSL,BGO,07:00,07:40,08:35");
    expect(await firstFault(text)).toMatchObject({ column: "Arr time", option: "map" });
  });

  test.each([[["B738", "E190"]], [["Long one", "Long one"]]])(
    "Aircraft over %j is the type, beside a registration",
    async ([one, other]) => {
      const flights = csv(
        "Flight,From,To,departure,minutes,Aircraft,Tail no",
        `K1,OSL,BGO,0,55,${one},LN-A`,
        `K2,OSL,TRD,0,55,${other},LN-B`,
      );
      const fleet = csv("Aircraft,Registration,Priority", `${one},LN-A,1`, `${other},LN-B,2`);
      for (const files of [[flights], [flights, fleet], ["Team\nLine", fleet]])
        expect((await read(files)).scenario.aircraft).toMatchObject([
          { id: "LN-A", type: one },
          { id: "LN-B", type: other },
        ]);
    },
  );

  test("a lone Aircraft over types does not become the fleet", async () => {
    const flights = "Flight,From,To,departure,minutes,Aircraft\nK1,OSL,BGO,0,55,B738";
    expect((await firstFault(flights)).detail).toContain("looks like an aircraft type");
    expect(await column("types", [flights, "Reg,Type\nLN-A,B738"])).toEqual([["B738"]]);
    expect(await column("aircraft", [flights, "Reg,Type\nB738,Jet"])).toEqual(["B738"]);
  });
});

test("a side sheet that passes for a table is named, and can be left out", async () => {
  const rows = (text: string) => text.split("\n").map((line) => line.split(","));
  const book = workbook({
    Legs: rows(TWO_DAYS),
    "No-go routes": [
      ["Tail", "From", "To"],
      ["LN-A", 7, 9],
    ],
  });
  expect(await faultsOf(read(book, UTC))).toMatchObject([
    { sheet: "No-go routes", row: 2, detail: expect.stringMatching(/unavailable table.*skip=No-go routes/) },
  ]);
  expect(await flightsOf(book, { ...UTC, skip: ["No-go routes"] })).toHaveLength(2);
});

test.each([
  ["Team\nLine\nTotal", 2],
  ["Team,Capacity\nLine,2\nHangar,3\nTotal,4", 3],
  ["Team,Types,Capacity\nLine,B738,2\nTotal,B738,2", 2],
  ["Team,Capacity\nLine,2\nHangar,3\nTotal,5", 2],
])("Total is a team unless it adds up (%#)", async (teams, count) => {
  expect((await read([teams, "Reg,Type,Priority\nLN-A,B738,1"])).scenario.teams).toHaveLength(count);
});

describe("a status", () => {
  const withStatus = (header: string, ...cells: string[]) =>
    TWO_DAYS.split("\n")
      .map((line, index) => `${line},${[header, ...cells][index]}`)
      .join("\n");

  test.each([
    ["Status", "Canceled", "On time"],
    ["Leg state", "CNL", "SKD"],
    ["IsCancelled", "TRUE", ""],
    ["Cancellation code", "B", "NA"],
  ])("under %s cancels a flight", async (...cells) => {
    expect(await column("cancelled", withStatus(...cells))).toEqual([true, undefined]);
  });

  test("that is unknown is reported, and one that may mean either refused", async () => {
    expect((await read(withStatus("Status", "Diverted", "OK"), UTC)).codes).toContain("unknownStatus");
    expect(await firstFault(withStatus("Status", "C", "OK"))).toMatchObject({ row: 2, column: "Status" });
  });

  test("takes a row out of any other table", async () => {
    const slots = csv(
      "Reg,Start,End,Status",
      "LN-A,2027-05-03 09:00,2027-05-03 10:00,Cancelled",
      "LN-A,2027-05-03 12:00,2027-05-03 13:00,Planned",
    );
    const { scenario, tables } = await read([TWO_DAYS, slots], UTC);
    expect(scenario.aircraft[0].unavailable).toEqual([{ from: at(3, "12:00"), to: at(3, "13:00") }]);
    expect(tables[1]).toMatchObject({ rows: 2, kept: 1 });
  });
});

describe("a timetable", () => {
  const WEEK = { ...UTC, firstDay: "2027-05-03", lastDay: "2027-05-09" };
  const timetable = (headers: string, cells: string) =>
    `Flight;Orig;Dest;Dep time;Arr time;${headers}\nK1;OSL;BGO;23:30;00:25;${cells}`;
  const days = async (text: string, options) =>
    (await column("departure", text, options)).map((time) => Number(time.slice(8, 10)));

  test.each([
    "1.3.5..",
    "135",
    "1-3-5--",
    "1_3_5__",
    "YNYNYNN",
    "1010100",
    "M.W.F..",
    "Mon, Wed, Fri",
    "X2467",
    "1 3 5",
  ])("flies on %s", async (cell) => {
    expect(await days(timetable("Frequency", cell), WEEK)).toEqual([3, 5, 7]);
  });

  test.each([
    ["Effective from;Effective to;Days", "04MAY27;10MAY27;Fri-Mon"],
    ["From;To;Days of operation", "2027-05-04;2027-05-10;1567"],
    ["Start date;End date;DOW", "2027-05-04;2027-05-10;1567"],
    ["Period;Mon;Tue;Wed;Thu;Fri;Sat;Sun", "2027-05-04 - 2027-05-10;Y;N;;;Y;Y;Y"],
    ["Valid from;Valid until", "2027-05-07;2027-05-10"],
  ])("keeps to its period under %s", async (headers, cells) => {
    const text = timetable(headers, cells);
    expect(await days(text, UTC)).toEqual([7, 8, 9, 10]);
    expect(await flightsOf(text, { ...UTC, date: "2027-05-08" })).toEqual([
      { id: "K1", from: "OSL", to: "BGO", departure: at(8, "23:30"), arrival: at(9, "00:25") },
    ]);
    expect(await firstFault(text, { ...UTC, date: "2027-05-03" })).toMatchObject({ option: "firstDay" });
  });

  test("with no end needs days to be chosen", async () => {
    expect(await firstFault(`${timetable("Days", "135")}\nK3;OSL;BGO;10:00;11:00;67`)).toMatchObject({
      option: "lastDay",
    });
  });

  test("leaves out legs by road", async () => {
    expect(
      await column(
        "id",
        `${timetable("Service type;Equip", "J;738")}\nK3;OSL;BGO;10:00;11:00;U;738\nK5;OSL;BGO;10:00;11:00;J;BUS`,
      ),
    ).toEqual(["K1"]);
  });

  test("of pairings gives each its dates", async () => {
    const pairings =
      "Pairing,Eff date,Disc date,Days,Service,Destination,Block,Crew\nT1,2027-05-03,2027-05-09,26,short,BGO,2:00,4";
    expect((await read([pairings, DESKS])).scenario.pairings.map(({ id }) => id)).toEqual([
      "T1/2027-05-04",
      "T1/2027-05-08",
    ]);
  });
});

describe("a curfew", () => {
  const starts = async (files, options = UTC) =>
    (await read(files, options)).scenario.airportLimits.map(({ from }) => from);

  test("with no date holds every night, from the one before the first flight", async () => {
    const curfew = "Airport,From,To,Departures\nBGO,22:30,05:00,0";
    for (const options of [UTC, { ...UTC, date: "2027-05-03" }])
      expect(await starts([TWO_DAYS, curfew], options)).toEqual([2, 3, 4].map((day) => at(day, "22:30")));
    expect(await starts(["Flight,From,To,STD,STA\nK1,OSL,BGO,04:00,05:00", curfew], {})).toEqual([-90, 1350]);
  });

  test("keeps to its days, and holds once if it has a date", async () => {
    expect(await starts([TWO_DAYS, "Airport,From,To,Arrivals,Days\nBGO,22:30,05:00,0,Tue"])).toEqual([at(4, "22:30")]);
    expect(await starts([TWO_DAYS, "Airport,Date,From,To,Arrivals\nBGO,2027-05-03,22:30,05:00,0"])).toEqual([
      at(3, "22:30"),
    ]);
  });

  test("between two dates is refused, as it may be one long closure", async () => {
    const text = "Airport,Start date,End date,Start time,End time,Arrivals\nBGO,2027-05-01,2027-05-20,22:30,05:00,0";
    expect((await firstFault([TWO_DAYS, text])).detail).toContain("on each day");
  });
});

test.each([
  "Start,Duration\nLN-A,2027-05-03 22:00,1 day 02:30:00",
  "Date,Start time,Duration (h)\nLN-A,2027-05-03,22:00,26.5",
  "Start date,Start time,End date,End time\nLN-A,2027-05-03,22:00,2027-05-05,00:30",
  "Start date,End date\nLN-A,2027-05-03 22:00,2027-05-05 00:30",
  "Start,Hours\nLN-A,2027-05-03 22:00,26.5",
  "Start,Duration (sec)\nLN-A,2027-05-03 22:00,95400",
  "Year,Month,Day,Start,Length\nLN-A,2027,May,3,22:00,26:30",
])("a slot's times may be given as %j", async (text) => {
  expect((await read([TWO_DAYS, `Reg,${text}`], UTC)).scenario.aircraft[0].unavailable).toEqual([
    { from: at(3, "22:00"), to: at(5, "00:30") },
  ]);
});

describe("a column that is not known", () => {
  const withColumn = (header: string, cell: string) =>
    `Flight,From,To,Dep time,Block,${header}\nK1,OSL,BGO,07:40,55,${cell}`;
  const DAY = { ...UTC, date: "2027-05-03" };

  test.each([
    ["Remarks", "CANCELLED", "status"],
    ["Annulliert", "ja", "cancelled"],
    ["Verkehrstage", "1.3....", "weekdays"],
    ["Planzeit", "07:00", "departure"],
  ])("is refused where it would change the row: %s", async (header, cell, field) => {
    const text = withColumn(header, cell);
    expect((await firstFault(text, DAY)).detail).toContain(`map=${header}=${field}`);
    for (const target of [field, ""])
      expect(await flightsOf(text, { ...DAY, map: [`${header}=${target}`] })).toHaveLength(1);
  });

  test("is pointed out if it has the only dates, and else just listed", async () => {
    expect((await read(withColumn("Datum", "04.05.2027"), DAY)).codes).toContain("unreadDates");
    for (const [header, cell] of [
      ["Planner", "Ola"],
      ["Cancellation fee", "1"],
      ["Planned fuel", "4200"],
    ])
      expect((await read(withColumn(header, cell), DAY)).ignoredColumns).toHaveLength(1);
  });
});

test("a day of the month needs its year and month", async () => {
  const text = csv("DayOfMonth,Flight,From,To,STD,STA", "3,K1,OSL,BGO,07:00,08:00", "4,K2,BGO,OSL,07:00,08:00");
  expect((await firstFault(text)).detail).toContain("the year and the month");
  const pairings = csv("Ano,Mes,Dia,Pairing,Service,Destination,Block,Crew", "27,5,3,T1,short,BGO,2:00,4");
  expect((await read([pairings, DESKS], { map: ["Ano=year,Mes=month,Dia=day"] })).scenario.pairings[0].date).toBe(
    "2027-05-03",
  );
});

test("each file keeps the order that its dates prove, and dates far from the flights' are pointed out", async () => {
  const flights = TWO_DAYS.replaceAll("2027-05-03", "5/3/2027").replaceAll("2027-05-04", "5/13/2027");
  const files = [flights, "Reg,Start,End\nLN-A,03/05/2027 09:00,03/05/2027 10:00"];
  const { scenario } = await read(files, { ...UTC, dateOrder: "dmy" });
  expect([scenario.flights[0].departure, scenario.aircraft[0].unavailable[0].from]).toEqual([
    at(3, "07:00"),
    at(3, "09:00"),
  ]);
  expect((await read(files, { ...UTC, dateOrder: "mdy" })).codes).toContain("farDates");
});

test.each([
  ["2027-05-03 07:00:00+00:00", at(3, "07:00")],
  ["2027-05-03 09:00:00+02", "2027-05-03T09:00:00+02:00"],
])("JSON may have the time %s", async (departure, spelt) => {
  const flights = [{ id: "K1", from: "OSL", to: "BGO", departure, minutes: 55 }];
  expect(await column("departure", JSON.stringify({ kind: "fleet", aircraft: [], flights }), {})).toEqual([spelt]);
});

test("a file with no header is told so, with or without a map", async () => {
  const text = TWO_DAYS.slice(TWO_DAYS.indexOf("\n") + 1);
  expect(await firstFault(text)).toMatchObject({ row: 1, detail: expect.stringContaining("header row is needed") });
  expect((await firstFault(text, { map: ["K1=id,OSL=from,BGO=to,2027-05-03 07:00=departure"] })).detail).toContain(
    "header row is needed",
  );
});

test("a result is told to be one", async () => {
  const { scenario } = await read(TWO_DAYS, UTC);
  const result = {
    kind: "fleet",
    algorithm: "auto",
    status: "optimal",
    stopReason: "optimal",
    objective: 0,
    legs: [],
  } as never;
  for (const content of [await exportResult(scenario, result, "xlsx"), JSON.stringify(result)])
    expect((await firstFault(content)).detail).toContain("This is a result");
});

test("the first flights are shown as they were understood", async () => {
  const { preview } = await read(TWO_DAYS, { timezone: "Europe/Oslo" });
  expect(preview?.header).toEqual(["Flight", "From", "To", "Scheduled", "Lasts", "Aircraft"]);
  expect(preview?.rows[0]).toEqual(["K1", "OSL", "BGO", "Mon 3 May 2027 05:00 UTC", "1:00", "LN-A"]);
});

test("the columns of files that cannot be read yet are listed, with the fields that they could be", async () => {
  const { sheets, tables } = await readColumns([file("Week 18\nRute,Fra,Til,STD\nK1,OSL,BGO,07:00")], {
    map: ["Fra=flights.from"],
  });
  expect(sheets).toMatchObject([
    {
      table: "flights",
      columns: [
        { header: "Rute", sample: "K1", field: undefined },
        { field: "from" },
        { field: undefined },
        { field: "departure" },
      ],
    },
  ]);
  expect(tables[0]).toMatchObject({ table: "flights", fields: expect.arrayContaining(["id", "to"]) });
});

test.each([
  "Team,Date,Start,Duration\nLine,2027-05-03,2200,0800",
  "Team,Valid from,Valid to,Days,Shift start,Shift end\nLine,2027-05-01,2027-05-09,Mon,22:00,06:00",
  "Team,From,To,Status\nLine,03.05.2027 22:00,04.05.2027 06:00,\nLine,04.05.2027 22:00,05.05.2027 06:00,cancelled",
])("a shift may be given as %j", async (shifts) => {
  const set = ["objective=weightedDelay", `now=${at(3, "22:00")}`];
  const { scenario } = await read(["Team,Types\nLine,738", "Reg,Type,Minutes\nLN-A,738,60", shifts], { ...UTC, set });
  expect(scenario.teams[0].shifts).toEqual([{ from: at(3, "22:00"), to: at(4, "06:00") }]);
});

test("leave that was refused is no absence", async () => {
  const pairings = "Pairing,Date,Service,Destination,Block,Crew\nT1,2027-05-03,short,BGO,2:00,4";
  const leave =
    "Name,Desk,From,To,Status\nOla,East,3 May 2027,7 May 2027,Approved\nKari,East,4 May 2027,5 May 2027,Rejected";
  expect((await read([pairings, DESKS, leave])).scenario.desks[0].absences).toEqual([
    { first: "2027-05-03", last: "2027-05-07" },
  ]);
});
