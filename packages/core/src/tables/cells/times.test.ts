import { describe, expect, test } from "vitest";
import { faultsOf, read, workbook } from "../testing/files.ts";

const UTC = { timezone: "UTC" };
const LISBON = { timezone: "Europe/Lisbon" };
const ZONES = "airport,timezone\nLIS,Europe/Lisbon\nMAD,Europe/Madrid\nAKL,Pacific/Auckland\nHNL,UTC-10";

const leaving = (...times: string[]) =>
  ["id;from;to;departure;minutes", ...times.map((time, index) => `F${index};LIS;MAD;${time};60`)].join("\n");
const departures = async (text: string | string[], options = {}) =>
  (await read(text, options)).scenario.flights.map(({ departure }) => departure);
const flight = async (files: string | string[], options = {}) => (await read(files, options)).scenario.flights[0];

test.each([
  "2027-03-14 20:30",
  "2027/3/14 20:30:00",
  "14/03/2027 20:30",
  "3/14/2027 8:30 PM",
  "14.03.27 20.30",
  "Sun 14 Mar 2027 20:30",
  "14MAR27 2030",
  "March 14, 2027, 8:30pm",
  "14 марта 2027 г. 20:30",
  "20270314T203000Z",
  "2027-03-15 02:00+05:30",
  "2027-03-14 23:30 GMT+3",
  "46460,8541666667",
])("%s is 20:30 on 14 March", async (text) => {
  expect(await departures(leaving(text), UTC)).toEqual(["2027-03-14T20:30:00Z"]);
});

test.each(["2027-02-30 08:00", "2027-03-01 25:00", "01MAR 0830", "2027-03-01 08:00 CET", "2027-03-01 08:00+1", "soon"])(
  "%s is refused",
  async (text) => {
    expect(await faultsOf(read(leaving(text), UTC))).toMatchObject([{ row: 2, column: "departure" }]);
  },
);

describe("03/04/2027", () => {
  test("is refused when nothing settles it, once for the column", async () => {
    expect(await faultsOf(read(leaving("03/03/2027 08:00", "03/04/2027 08:00", "04/05/2027 08:00"), UTC))).toEqual([
      {
        pointer: "",
        file: "a.csv",
        row: 3,
        column: "departure",
        option: "dateOrder",
        detail: expect.stringMatching(/^a.csv, row 3, column "departure": "03\/04\/2027" .*`dateOrder=dmy`/),
      },
    ]);
  });

  test("is settled by its column, or by the option", async () => {
    expect((await departures(leaving("03/04/2027 08:00", "13/04/2027 08:00"), UTC))[0]).toMatch(/^2027-04-03/);
    expect((await departures(leaving("03/04/2027 08:00", "03/14/2027 08:00"), UTC))[0]).toMatch(/^2027-03-04/);
    expect((await departures(leaving("03/04/2027 08:00"), { ...UTC, dateOrder: "mdy" }))[0]).toMatch(/^2027-03-04/);
  });

  test("is refused in a column that has both orders", async () => {
    const [fault] = await faultsOf(read(leaving("13/04/2027 08:00", "04/13/2027 08:00"), UTC));
    expect(fault.detail).toContain("one order");
  });

  test("with dots has its day first, which is reported", async () => {
    const { scenario, codes } = await read(leaving("03.04.2027 08:00"), UTC);
    expect(scenario.flights[0].departure).toMatch(/^2027-04-03/);
    expect(codes).toContain("dateOrder");
  });
});

describe("a time with no offset", () => {
  test("needs a zone", async () => {
    expect(await faultsOf(read(leaving("2027-07-01 08:00", "2027-07-01 09:00")))).toMatchObject([
      { row: 2, option: "timezone" },
    ]);
    for (const timezone of ["Lisbon", "IST", "BST"]) {
      expect((await faultsOf(read(leaving("2027-07-01 08:00"), { timezone })))[0].detail).toContain("not a time zone");
    }
  });

  test("follows summer time", async () => {
    expect(await departures(leaving("2027-03-28 00:30", "2027-03-28 02:30"), LISBON)).toEqual([
      "2027-03-28T00:30:00Z",
      "2027-03-28T01:30:00Z",
    ]);
  });

  test("is refused where the clocks skip it or repeat it", async () => {
    expect((await faultsOf(read(leaving("2027-03-28 01:30"), LISBON)))[0].detail).toContain("does not occur");
    const twice = leaving("2027-10-31 01:30");
    expect(await faultsOf(read(twice, LISBON))).toMatchObject([
      { row: 2, column: "departure", detail: expect.stringContaining("`repeatedTime=") },
    ]);
    expect(await departures(twice, { ...LISBON, repeatedTime: "earlier" })).toEqual(["2027-10-31T00:30:00Z"]);
    expect(await departures(twice, { ...LISBON, repeatedTime: "later" })).toEqual(["2027-10-31T01:30:00Z"]);
  });

  test("is in its header's zone before its airport's, and in its airport's before the option's", async () => {
    const text = "id,from,to,STD (UTC),STA\nA,LIS,MAD,2027-07-01 08:00,2027-07-01 11:20";
    expect(await flight([text, ZONES], { timezone: "Asia/Tokyo" })).toMatchObject({
      departure: "2027-07-01T08:00:00Z",
      arrival: "2027-07-01T09:20:00Z",
    });
    expect((await flight(text.replace("STA", "STA (UTC+2)"))).arrival).toBe("2027-07-01T09:20:00Z");
  });

  test.each([
    {
      header: ["airport", "timezone"],
      rows: [
        ["LIS", 3],
        ["LIS", 3],
      ],
    },
    { header: ["setting", "value"], rows: [["timezone", 3]] },
  ])("is in the zone +3 that a workbook keeps as a number, under $header", async ({ header, rows }) => {
    const { scenario } = await read([leaving("2027-07-01 08:00"), workbook({ Sheet1: [header, ...rows] })]);
    expect(scenario.flights[0].departure).toBe("2027-07-01T05:00:00Z");
  });

  test("at an airport with no zone is refused, or reported", async () => {
    const files = [leaving("2027-07-01 08:00").replace("LIS", "Base 2"), ZONES];
    expect((await faultsOf(read(files)))[0].detail).toContain('the zone of "Base 2" is not known');
    expect((await read(files, UTC)).codes).toContain("timezone");
  });
});

describe("a time of day", () => {
  const row = (cells: string) => `id,from,to,date,STD,STA,ATD,tail\nA,${cells},,CS`;

  test.each([
    ["after midnight", "LIS,MAD,2027-03-01,23:30,01:50", "2027-03-02T00:50:00Z"],
    ["earlier by the clock, on the same day", "MAD,LIS,2027-03-01,10:00,09:55", "2027-03-01T09:55:00Z"],
    ["on the day before, across the date line", "AKL,HNL,2027-03-02,10:00,19:45", "2027-03-02T05:45:00Z"],
    ["as four digits", "LIS,LIS,2027-03-01,2330,50", "2027-03-02T00:50:00Z"],
    ["with +1", "LIS,LIS,2027-03-01,08:00,07:00+1", "2027-03-02T07:00:00Z"],
  ])("lands %s", async (_, cells, arrival) => {
    expect((await flight([row(cells), ZONES])).arrival).toBe(arrival);
  });

  test.each(["2027-03-01", "2027-03-02"])(
    "with +1 beside the arrival date %s lands one day later, not two",
    async (date) => {
      const text = `id,from,to,date,STD,arrival date,STA\nA,LIS,MAD,2027-03-01,23:00,${date},01:00+1`;
      expect((await flight(text, UTC)).arrival).toBe("2027-03-02T01:00:00Z");
    },
  );

  test("that would make a flight last nearly a day is refused", async () => {
    expect(await faultsOf(read(row("MAD,LIS,2027-03-01,10:00,09:55"), UTC))).toMatchObject([
      { column: "STA", detail: expect.stringContaining("timezone=local") },
    ]);
  });

  test("of an actual departure is the one near the schedule", async () => {
    const actual = async (time: string) =>
      (await flight(row("LIS,MAD,2027-03-01,23:50,01:00").replace(",,", `,${time},`), UTC)).actualDeparture;
    expect([await actual("23:45"), await actual("00:20")]).toEqual(["2027-03-01T23:45:00Z", "2027-03-02T00:20:00Z"]);
  });

  test("with no date counts minutes from midnight, or takes the option's day", async () => {
    const text = "id,from,to,STD,STA\nA,LIS,MAD,23:30,00:50";
    const { scenario, codes } = await read(text);
    expect(scenario.flights[0]).toMatchObject({ departure: 1410, arrival: 1490 });
    expect(codes).toEqual(expect.arrayContaining(["noDate", "otherDay"]));
    expect((await flight(text, { ...UTC, date: "2027-03-01" })).arrival).toBe("2027-03-02T00:50:00Z");
    expect(await faultsOf(read([text, ZONES]))).toMatchObject([{ option: "date" }]);
    expect(await faultsOf(read(leaving("08:00", "2027-03-01T09:00Z")))).toMatchObject([{ row: 2, option: "date" }]);
  });

  test("is not mistaken for minutes in silence", async () => {
    expect(await departures(leaving("0830", "1045"))).toEqual([510, 645]);
    expect((await read(leaving("830", "1045"))).codes).toContain("bareMinutes");
    expect((await read(leaving("830", "1075"))).codes).not.toContain("bareMinutes");
  });
});

test("seconds and a missing time of day are reported", async () => {
  const { scenario, codes } = await read(leaving("2027-03-01 08:29:40", "2027-03-02"), UTC);
  expect(scenario.flights.map(({ departure }) => departure)).toEqual(["2027-03-01T08:30:00Z", "2027-03-02T00:00:00Z"]);
  expect(codes).toEqual(expect.arrayContaining(["rounded", "midnight"]));
});
