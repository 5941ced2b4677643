import { expect, test } from "vitest";
import { faultsOf, read } from "../testing/files.ts";

const withColumn = (header: string, ...cells: string[]) =>
  [
    `id\tfrom\tto\tdeparture\tarrival\t${header}`,
    ...cells.map((cell, index) => `F${index}\tLIS\tOPO\t0\t5\t${cell}`),
  ].join("\n");
const values = async (field: string, text: string | string[], options = {}) =>
  (await read(text, options)).scenario.flights.map((flight) => flight[field]);

test("durations are minutes, or hours and minutes", async () => {
  const cells = ["155", "155.0", "2:35", "02:35:00", "2h35", "2 h 35 min", "155 min", "2 ч 35 мин", "PT2H35M"];
  expect(await values("delayMinutes", withColumn("delay", ...cells))).toEqual(cells.map(() => 155));
  expect(await values("delayMinutes", withColumn("Delay (h)", "2,5", "2:30", "26:00"))).toEqual([150, 150, 1560]);
  expect(await faultsOf(read(withColumn("delay", "2.35", "2:75", "about 5", "NaN")))).toHaveLength(4);
});

test("yes and no come in Excel's languages", async () => {
  const [yes, no] = [
    ["TRUE", "Yes", "x", "1", "ИСТИНА", "да", "WAHR", "VRAI", "VERDADERO", "Sim", "PRAWDA"],
    ["false", "N", "0", "ЛОЖЬ", "Нет", "FALSCH", "FAUX", "FALSO", "Não", "ONWAAR"],
  ];
  expect(await values("pinned", withColumn("pinned", ...yes, ...no))).toEqual([
    ...yes.map(() => true),
    ...no.map(() => false),
  ]);
  expect(await faultsOf(read(withColumn("pinned", "maybe")))).toMatchObject([{ row: 2, column: "pinned" }]);
});

test("1,000 is refused unless something settles it", async () => {
  const text = withColumn("pax", "1,000");
  expect(await faultsOf(read(text))).toMatchObject([{ row: 2, column: "pax", option: "decimal" }]);
  expect(await values("passengers", text, { decimal: "point" })).toEqual([1000]);
  expect(await values("passengers", withColumn("pax", "1,000", "12,0"))).toEqual([1, 12]);
  // A count cannot be 1.25.
  expect(await values("passengers", withColumn("pax", "1.250"))).toEqual([1250]);
});

test("1.250 is a fraction between commas, and in doubt between semicolons", async () => {
  const [queue, teams] = ["id,priority,weight\nA,1,1.250", "team\nLine"];
  expect((await read([queue, teams])).scenario.aircraft[0].weight).toBe(1.25);
  expect(await faultsOf(read([queue.replaceAll(",", ";"), teams]))).toMatchObject([{ option: "decimal" }]);
});

test("lists split at separators, and at spaces and slashes between known ids", async () => {
  const aircraft = "id,type\nA,A320\nB,A321\nC,Boeing 737";
  const lists = await values("types", [
    withColumn("types", "A320, A321", "A320/A321", "A320 A321", "Boeing 737", '["A,B"]'),
    aircraft,
  ]);
  expect(lists).toEqual([["A320", "A321"], ["A320", "A321"], ["A320", "A321"], ["Boeing 737"], ["A,B"]]);
});

test("a list that is split where only a part is known is pointed out", async () => {
  const aircraft = "id,type\nA,A320\nB,A321";
  expect((await read([withColumn("types", "A320/A321", "A320 F"), aircraft])).assumptions).toMatchObject([
    { code: "splitList", row: 3, column: "types" },
  ]);
});

test("two values for one key of a record are pointed out, if they differ", async () => {
  const text = withColumn("minutesByType.A320\tminutesByType.a320", "60\t60", "60\t70");
  expect((await read([text, "id,type\nA,A320"])).assumptions).toMatchObject([
    { code: "repeatedKey", row: 3, column: "minutesByType.a320" },
  ]);
});

test("a record has a column for each key, in any case, or one cell for all", async () => {
  const aircraft = "id,type\nA,A320";
  for (const text of [
    withColumn("MINUTESBYTYPE.a320", "1:00"),
    withColumn("Minutes by type (A320)", "60"),
    withColumn("minutesByType", "A320=60"),
  ]) {
    expect(await values("minutesByType", [text, aircraft])).toEqual([{ A320: 60 }]);
  }
});

test("a dash is an empty cell, and ids that only look alike are pointed out", async () => {
  const { scenario, assumptions } = await read(withColumn("tail", "-", "RA-1", "ra-1"));
  expect(scenario.flights.map(({ aircraft }) => aircraft)).toEqual([undefined, "RA-1", "ra-1"]);
  expect(assumptions).toMatchObject([
    { code: "emptyCells", row: 2 },
    { code: "lookAlike", row: 4 },
    { code: "noAircraftTable" },
  ]);
  expect((await read(withColumn("types", "A320", "А320"))).codes).toContain("lookAlike");
});
