import type { ScenarioSummary, StoredScenario } from "@airside/client";
import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import type { Clock } from "../common/clock.ts";
import { asNote, inWords } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { viewOf } from "../jobs/kind-views.ts";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Input, Select } from "../ui/field.tsx";
import { TimeInput } from "../ui/time-input.tsx";
import { type Setting, settingsOf, type Value, withSetting } from "./settings.ts";

const fieldName = ({ group, name }: Setting): string => `${group}.${name}`;

function wordsFor(value: Value): string {
  if (value === undefined) return "Default";
  return typeof value === "boolean" ? (value ? "Yes" : "No") : inWords(String(value));
}

/** What its field holds at first. */
function textOf({ type, value }: Setting, clock: Clock): string {
  if (value === undefined) return "";
  return type === "time" ? clock.toInput(toMinute(value as string | number)) : String(value);
}

function read({ type, choices }: Setting, text: string, clock: Clock): Value {
  if (text === "") return undefined;
  if (type === "time") return clock.write(clock.fromInput(text));
  if (type === "choice") return choices.find((choice) => String(choice) === text);
  return type === "number" ? Number(text) : text;
}

function SettingField({ setting, clock }: { setting: Setting; clock: Clock }): ReactNode {
  const { type, choices, hint } = setting;
  const field = { label: inWords(setting.name), name: fieldName(setting), hint: hint?.replaceAll("`", '"') };
  const defaultValue = textOf(setting, clock);
  if (type === "time") return <TimeInput {...field} clock={clock} defaultValue={defaultValue} />;
  if (type !== "choice") return <Input {...field} type={type} step="any" defaultValue={defaultValue} />;
  const offered = [undefined, ...choices].map((choice) => [String(choice ?? ""), wordsFor(choice)] as const);
  return <Select {...field} choices={offered} defaultValue={defaultValue} />;
}

/** A version's costs and settings. Saving adds a version, unless someone else has since this form was filled. */
export function SettingsForm({ stored, isNewest }: { stored: StoredScenario; isNewest: boolean }): ReactNode {
  // Once something is typed, a colleague's new version must neither wipe it nor pass for the one that was edited.
  const [edited, setEdited] = useState<StoredScenario>();
  const { id, version, scenario } = edited ?? stored;
  const clock = useClock(viewOf(scenario.kind).sampleTime?.(scenario) ?? 0);
  const settings = settingsOf(scenario);

  async function save(values: FormValues): Promise<void> {
    const changed = settings
      .filter((setting) => values(fieldName(setting)) !== textOf(setting, clock))
      .map((setting) => ({ ...setting, value: read(setting, values(fieldName(setting)), clock) }));
    if (changed.length === 0) return;
    const note = changed.map(({ name, value }) => `${inWords(name)} set to ${value ?? "its default"}`).join("; ");
    await client().request<ScenarioSummary>("PUT", path`/v1/scenarios/${id}?note=${asNote(note)}`, {
      body: changed.reduce(withSetting, scenario),
      headers: { "if-match": `"${version}"` },
    });
    navigate(path`/scenarios/${id}`);
  }
  const { mutate, error, isPending } = useMutation({ mutationFn: save });

  return (
    <div className="padded" key={version} onInput={() => setEdited(edited ?? stored)}>
      <Form onSubmit={mutate}>
        {[...groupBy(settings, ({ group }) => group)].map(([group, members]) => (
          <fieldset key={group} className="settings" disabled={!isNewest && edited === undefined}>
            <legend>{inWords(group) || "General"}</legend>
            {members.map((setting) => (
              <SettingField key={setting.name} setting={setting} clock={clock} />
            ))}
          </fieldset>
        ))}
        <Failure error={error} />
        <div className="row">
          <button type="submit" className="button primary" disabled={isPending || edited === undefined}>
            Save as version {version + 1}
          </button>
          <span className="muted">
            {isNewest ? "An empty field takes its default." : "Only the newest version can be changed."}
          </span>
        </div>
      </Form>
    </div>
  );
}
