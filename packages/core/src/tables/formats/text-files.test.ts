import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { faultsOf, read } from "../testing/files.ts";

const CLEAN = "id,type,priority,weight\n007,Zoë €,1,1.5\nCS B,A321,2,1234.25\n";
const TEAMS = "team,capacity\nLine,5\n";
const AIRCRAFT = [
  { id: "007", type: "Zoë €", priority: 1, weight: 1.5 },
  { id: "CS B", type: "A321", priority: 2, weight: 1234.25 },
];
const semicolons = CLEAN.replaceAll(",", ";");
const [header, first, second] = CLEAN.split("\n");

describe("a file as people save it reads like the clean one", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "UTF-8 with a mark": `\uFEFF${CLEAN}`,
      "UTF-16 with tabs": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
      "big-endian UTF-16": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
      "UTF-16 with no mark": iconv.encode(CLEAN, "utf-16le"),
      "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
      "accents apart": CLEAN.normalize("NFD"),
      "no-break spaces": CLEAN.replaceAll(" ", "\u00A0"),
      "mixed line ends": `${header}\r\n${first}\r${second}`,
      "semicolons and decimal commas": semicolons.replaceAll(".", ","),
      "points between thousands": semicolons.replace("1.5", "1,5").replace("1234.25", "1.234,25"),
      "spaces between thousands": semicolons.replace("1.5", "1,5").replace("1234.25", "1\u202F234,25"),
      "commas between thousands": CLEAN.replace("1234.25", '"1,234.25"'),
      "exponents and full-width digits": CLEAN.replace("1234.25", "1.23425E+03").replace("1.5", "１．５"),
      "a line that names the separator": `sep=;\n${semicolons}`,
      "a title with commas over semicolons": `Queue, Monday, hangar 2\n\n${semicolons}`,
      "empty rows and a trailing separator": `${header},\n,,,,\n${first},\n  \n${second},\n,,,,\n`,
      "spaces before quotes": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
      "a row of units, a repeated header and a total": `${header}\n,,-,-\n${first}\n${header}\n${second}\nTotal,,3,1235.75`,
      "a guard for leading zeros": CLEAN.replace("007", '="007"'),
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "headers in any case and spacing": CLEAN.replace(header, "Tail  Number , AIRCRAFT_TYPE,Priority,WEIGHT"),
    }),
  )("%s", async (_, content) => {
    expect((await read([content, TEAMS])).scenario.aircraft).toEqual(AIRCRAFT);
  });
});

describe("a code page", () => {
  const russian = "Борт;Тип ВС;Приоритет\nRA-1;Ил-96;2\n";

  test("is told by its words, and reported", async () => {
    const { scenario, assumptions } = await read([iconv.encode(russian, "windows-1251"), TEAMS]);
    expect(scenario.aircraft).toEqual([{ id: "RA-1", type: "Ил-96", priority: 2 }]);
    expect(assumptions).toMatchObject([{ code: "encoding", detail: expect.stringContaining("windows-1251") }]);
  });

  test.each([
    ["gbk", "很蠢柏良"],
    ["cp866", "Суперджет"],
    ["koi8-r", "Суперджет"],
  ])("%s is refused until it is named", async (encoding, type) => {
    const files = [iconv.encode(`id,type,priority\nA,${type},1`, encoding), TEAMS];
    expect(await faultsOf(read(files))).toMatchObject([{ file: "a.csv", option: "encoding" }]);
    expect((await read(files, { encoding })).scenario.aircraft[0].type).toBe(type);
  });

  test("that strays into UTF-8 is refused at its line", async () => {
    const [fault] = await faultsOf(
      read(Buffer.concat([Buffer.from(CLEAN), Buffer.from("Caf\xE9,A320,1,1", "latin1")])),
    );
    expect(fault.detail).toContain("Line 4");
  });
});

test.each([
  ["a decimal comma between commas", `${header}\nA,A320,1,1,5`, { row: 2 }, /5 cells.*header has 4/],
  ["an open quote", `${header}\n\n"A,A320,1,1\nB,A320,1,1`, { row: 3 }, /quote is not closed/],
  ["an error saved as text", `${header}\nA,#N/A,1,1`, { row: 2, column: "type" }, /error #N\/A/],
  ["an id that Excel has rounded", `${header}\n1.23457E+11,A320,1,1`, { column: "id" }, /rounded/],
  ["a row of units that matter", "id,priority,minutes\n,,h\nA,1,2", { row: 2 }, /empty/],
  ["nothing", " \n", {}, /empty/],
  ["bare separators", ",,,\n,,,\n", {}, /only empty cells/],
  ["an .xls workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), {}, /Save it as .xlsx/],
  ["a web page", "<html><table>", {}, /HTML/],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d", "hex"), {}, /is not a CSV/],
])("%s is refused with its cause", async (_, content, place, cause) => {
  const [fault] = await faultsOf(read([content, TEAMS]));
  expect(fault).toMatchObject({ file: "a.csv", ...place, detail: expect.stringMatching(cause) });
});

describe("JSON", () => {
  const scenario = { kind: "makespan", name: "Zoë", minutes: [[1]] };
  const json = JSON.stringify(scenario, null, 1);

  test.each(["utf-8", "utf-16le", "utf-16be"])("is read in %s with a mark", async (encoding) => {
    expect((await read(iconv.encode(json, encoding, { addBOM: true }))).scenario).toEqual(scenario);
  });

  test.each([
    [json.replace("1", "NaN"), "line 6, character 4"],
    [json.replace('"Zoë",', '"Zoë"'), "line 4, character 2"],
    [`// exported\n${json}`, "line 1, character 1"],
  ])("that is broken is refused at its line", async (text, place) => {
    expect((await faultsOf(read(text)))[0].detail).toContain(place);
  });

  test("takes neither tables beside it nor options that would change it", async () => {
    expect((await faultsOf(read([json, TEAMS])))[0].detail).toContain("whole scenario");
    expect(await faultsOf(read(json, { set: ["name=x"] }))).toMatchObject([{ option: "set" }]);
  });
});
