import { DEFAULT_COSTS } from "@airside/core/kinds/fleet/costs";
import { expect, test } from "vitest";
import { lateMorning } from "../testing/late-morning.ts";
import { settingsOf, withSetting } from "./settings.ts";

const byName = (scenario) => Object.fromEntries(settingsOf(scenario).map((setting) => [setting.name, setting]));

test("every cost and single value is a setting, and no list is", () => {
  const settings = byName({ ...lateMorning, costs: { swap: 5 } });
  expect(Object.keys(settings)).toEqual(expect.arrayContaining(Object.keys(DEFAULT_COSTS)));
  expect(settings).toMatchObject({
    now: { type: "time", value: lateMorning.now },
    until: { type: "time", value: undefined },
    objective: { type: "choice" },
    ferries: { choices: ["network"] },
    swap: { group: "costs", type: "number", value: 5 },
  });
  expect([settings.kind, settings.flights, byName({ ...lateMorning, ferries: [] }).ferries]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(byName({ kind: "crew" })).toMatchObject({ month: { type: "text" }, before: { type: "text" } });
});

test("clearing a group's last setting removes the group", () => {
  const scenario = { kind: "crew", holdBack: { share: 0.1 } };
  expect(withSetting(scenario, { ...byName(scenario).share, value: undefined })).toEqual({ kind: "crew" });
});
