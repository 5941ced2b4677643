import { describe, expect, test } from "vitest";
import { faultsOf, read, type TestCell, workbook, workbookParts, zip } from "../testing/files.ts";

const HEADER = ["Flight", "From", "To", "STD", "Block time"];
const flights = (...cells: TestCell[]) => [HEADER, cells];
const UTC = { timezone: "UTC" };
/** 1 March 2027, 08:30. */
const MOMENT = 46_447 + 8.5 / 24;
const FLIGHT = { id: "0042", from: "LIS", to: "OPO", departure: "2027-03-01T08:30:00Z", minutes: 155 };

describe("a workbook's cells are read as the sheet shows them", () => {
  test.each<[string, TestCell[], string?]>([
    ["formats", [[42, "0000"], "LIS", "OPO", [MOMENT, "[$-409]d\\-mmm\\-yy\\ h:mm;@"], [155 / 1440, "[h]:mm"]]],
    ["the 1904 date system", ["0042", "LIS", "OPO", [MOMENT - 1462, "dd.mm.yyyy hh:mm"], 155], 'date1904="1"'],
    ["a formula's drift", ["0042", "LIS", "OPO", [MOMENT - 1e-9, "m/d/yy h:mm"], 154.99999999999997]],
    ["a format with words in it", ["0042", "LIS", "OPO", "2027-03-01 08:30", [155, '[Red]0 "mins"']]],
    ["a date with no format", ["0042", "LIS", "OPO", MOMENT, "2:35"]],
    [
      "formulas and rich text",
      [
        { xml: '<c t="str"><f>A9</f><v>0042</v></c>' },
        { xml: '<c t="inlineStr"><is><r><t>L</t></r><r><t>&#73;_x0053_</t></r><rPh><t>no</t></rPh></is></c>' },
        "OPO",
        { xml: '<c t="d"><v>2027-03-01T08:30:00</v></c>' },
        { xml: "<c><f>100+55</f><v>155</v></c>" },
      ],
    ],
  ])("%s", async (_, cells, properties) => {
    expect((await read(workbook({ Sheet1: flights(...cells) }, properties), UTC)).scenario.flights).toEqual([FLIGHT]);
  });
});

test.each<[string, TestCell, TestCell, string, RegExp]>([
  ["an error", "A1", { xml: '<c t="e"><v>#N/A</v></c>' }, "Block time", /error #N\/A/],
  ["a formula that was never calculated", "A1", { xml: "<c><f>1+1</f></c>" }, "Block time", /no saved value/],
  ["an id that became a date", [46_447, "d-mmm"], 55, "Flight", /turned this into the date/],
])("%s is refused at its cell", async (_, id, minutes, column, cause) => {
  const book = workbook({ Day: [["Monday"], [], ...flights(id, "LIS", "OPO", 0, minutes)] });
  expect(await faultsOf(read(book))).toMatchObject([
    { sheet: "Day", row: 4, column, detail: expect.stringMatching(cause) },
  ]);
});

test("a cell merged down speaks for each of its rows", async () => {
  const rows = [
    ["desk", "service", "attendants"],
    ["North", "short", 3],
    [null, "long", 4],
  ];
  const desks = workbook({ Sheet1: { rows, after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' } });
  const { scenario } = await read([
    desks,
    "id,date,service,destination,flightMinutes,crewSize\nP,2027-03-01,long,JFK,900,8",
  ]);
  expect(scenario.desks).toEqual([{ id: "North", attendants: { short: 3, long: 4 } }]);
});

test("hidden sheets and notes are left out, and reported; sheets of one table are joined", async () => {
  const day = (id: string) => flights(id, "LIS", "OPO", 0, 55);
  const book = workbook({
    Notes: [["Call Ana about the flight"]],
    Old: { rows: day("old"), attributes: 'state="hidden"' },
    Monday: day("A"),
    Tuesday: day("B"),
  });
  const { scenario, assumptions } = await read(book);
  expect(scenario.flights.map(({ id }) => id)).toEqual(["A", "B"]);
  expect(assumptions.filter(({ code }) => code === "ignoredSheet").map(({ sheet }) => sheet)).toEqual(["Old", "Notes"]);
});

test("a sheet that is nearly a table is not passed over", async () => {
  const book = workbook({
    One: flights("A", "LIS", "OPO", 0, 55),
    Two: [["Flight", "From", "To", "Leaves", "Block time"]],
  });
  expect(await faultsOf(read(book))).toMatchObject([
    { sheet: "Two", detail: expect.stringMatching(/lacks departure.*"Leaves"/) },
  ]);
});

test("a column of dates that is only partly text is pointed out", async () => {
  const rows = [
    ...flights("A", "LIS", "OPO", [MOMENT, "m/d/yy h:mm"], 55),
    ["B", "LIS", "OPO", "13/01/2027 08:30", 55],
  ];
  expect((await read(workbook({ Sheet1: rows }), UTC)).codes).toContain("mixedDates");
});

describe("a harmful workbook is refused", () => {
  const parts = workbookParts({ Sheet1: flights("A", "LIS", "OPO", 0, 55) });
  const farCells = Array.from({ length: 700 }, () => [{ xml: '<c r="XFD1"><v>1</v></c>' }]);

  test.each([
    ["that would unpack to gigabytes", zip(parts, () => 2e9), /unpacks to more than 100 MB/],
    [
      "that is larger than it says",
      zip({ ...parts, "xl/worksheets/0.xml": " ".repeat(5e6) }, (size) => Math.min(size, 2000)),
      /too many bytes/,
    ],
    ["with cells in the last column", workbook({ Sheet1: farCells }), /too many cells/],
    ["that is cut short", zip(parts).subarray(0, 400), /damaged or cut short/],
    [
      "whose sheet is cut short",
      zip({ ...parts, "xl/worksheets/0.xml": parts["xl/worksheets/0.xml"].replace(/<\/sheetData>.*/, "") }),
      /damaged/,
    ],
    ["that is another kind of zip", zip({ "content.xml": "<a/>" }), /not an .xlsx workbook/],
  ])("%s", async (_, bytes, cause) => {
    expect((await faultsOf(read(bytes)))[0].detail).toMatch(cause);
  });
});
