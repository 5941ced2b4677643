// A message names a reading option in backticks, as an upload's field is written: `dateOrder` or `dateOrder=dmy`.
// The command and the pages respell it as their own flag or label.

export const READ_OPTION_NAMES = [
  "kind",
  "map",
  "set",
  "skip",
  "timezone",
  "repeatedTime",
  "dateOrder",
  "date",
  "firstDay",
  "lastDay",
  "times",
  "durations",
  "decimal",
  "encoding",
] as const;
export type ReadOptionName = (typeof READ_OPTION_NAMES)[number];

const MENTION = new RegExp(`\`(${READ_OPTION_NAMES.join("|")})(?:=([^\`\\n]*))?\``, "g");

/** An option as a message names it. */
export function mention(option: ReadOptionName, value?: string): string {
  return value === undefined ? `\`${option}\`` : `\`${option}=${value.replace(/[`\n]/g, " ")}\``;
}

/** A message with each option that it names put as `spell` has it. */
export function respellOptions(message: string, spell: (option: ReadOptionName, value?: string) => string): string {
  return message.replace(MENTION, (_, option, value) => spell(option, value));
}
