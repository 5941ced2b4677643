import { expect, test } from "vitest";
import { faultsOf, read } from "../testing/files.ts";

/** A leg from Tokyo at 23:30 to Honolulu at 11:10, local times, on Mondays and Fridays of March 2027. */
function leg({
  number = "0042",
  period = "01MAR2731MAR27",
  days = "1   5  ",
  rate = " ",
  route = "NRT23302330+0900  HNL11101110-1000",
  type = "789",
  service = "J",
} = {}) {
  return `3 XY ${number}0101${service}${period}${days}${rate}${route}  ${type}`;
}

function ssim(mode: string, ...records: string[]): string {
  const all = ["1AIRLINE STANDARD SCHEDULE DATA SET", "0".repeat(200), `2${mode}XY`, ...records, "5 XY"];
  return all.map((record) => record.padEnd(200)).join("\r\n");
}

const WEEK = { firstDay: "2027-03-01", lastDay: "2027-03-07" };
const days = async (text: string, options = {}) =>
  (await read(text, options)).scenario.flights.map(({ departure }) => Number(departure.slice(8, 10)));

test("a leg in local times flies on its days of the week, across the date line", async () => {
  const { scenario } = await read([ssim("L", leg()), "reg,type\nJA1,789"], WEEK);
  const flight = { from: "NRT", to: "HNL", minutes: 400, types: ["789"] };
  expect(scenario.flights).toEqual([
    { id: "XY42/2027-03-01", departure: "2027-03-01T23:30:00+09:00", ...flight },
    { id: "XY42/2027-03-05", departure: "2027-03-05T23:30:00+09:00", ...flight },
  ]);
});

test("in UTC the variations do not count, and a leg may land after midnight", async () => {
  const { scenario } = await read(ssim("U", leg({ days: "1      " })), WEEK);
  expect(scenario.flights).toMatchObject([{ id: "XY42", departure: "2027-03-01T23:30:00Z", minutes: 700 }]);
});

test("a period includes both ends, and a fortnightly leg counts from its start", async () => {
  expect(await days(ssim("L", leg({ period: "05MAR2712MAR27" })))).toEqual([5, 8, 12]);
  expect(await days(ssim("L", leg({ rate: "2" })), { firstDay: "2027-03-03" })).toEqual([5, 15, 19, 29]);
});

test("an open period needs a last day", async () => {
  const text = ssim("L", leg({ period: "01MAR2700XXX00" }));
  expect(await faultsOf(read(text))).toMatchObject([{ row: 4, option: "lastDay" }]);
  expect(await days(text, WEEK)).toEqual([1, 5]);
});

test("records with no line ends, or with their padding trimmed, read the same", async () => {
  expect(await days(ssim("L", leg()).replaceAll("\r\n", ""), WEEK)).toEqual([1, 5]);
  expect(await days(ssim("L", leg()).replace(/ +\r/g, ""), WEEK)).toEqual([1, 5]);
});

test("code shares and buses are left out, and reported", async () => {
  const text = ssim(
    "L",
    leg(),
    leg({ number: "7001" }),
    `${"4 XY 70010101J".padEnd(28)}AB050NRTHNLZZ 0001`,
    leg({ number: "0009", type: "BUS" }),
    leg({ number: "0010", service: "U" }),
    leg({ number: "0011", service: "V" }),
  );
  const { scenario, codes } = await read(text, WEEK);
  expect(scenario.flights).toHaveLength(2);
  expect(codes).toEqual(expect.arrayContaining(["codeShares", "surfaceLegs"]));
});

test("a leg that comes twice counts once, unless the two differ", async () => {
  const twice = await read(ssim("L", leg(), leg({ period: "05MAR2731MAR27" })), WEEK);
  expect(twice.scenario.flights).toHaveLength(2);
  expect(twice.assumptions.filter(({ column }) => column !== undefined)).toEqual([]);
  expect(twice.codes).toContain("repeatedLeg");
  expect(await faultsOf(read(ssim("L", leg(), leg({ type: "77W" })), WEEK))).toMatchObject([
    { row: 5, detail: expect.stringContaining("repeats row 4") },
  ]);
});

test.each([
  [ssim("L", leg({ period: "31FEB2731MAR27" })), /"31FEB27"/],
  [ssim("L", leg({ route: "NRT25302530+0900  HNL11101110-1000" })), /"2530"/],
  [ssim("L", leg({ route: "NRT23302330       HNL11101110-1000" })), /UTC variation/],
  [ssim("L", leg().slice(0, 60)), /cut short/],
  [ssim("X", leg()), /UTC \(2U\) or local/],
])("a faulty record is refused at its line", async (text, cause) => {
  expect(await faultsOf(read(text, WEEK))).toMatchObject([{ row: 4, detail: expect.stringMatching(cause) }]);
});
