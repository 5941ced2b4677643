import { respellOptions } from "@airside/core/tables/option-names";

/** The flag of an option: "dateOrder" gives "--date-order". */
export function flagOf(option: string): string {
  return `--${option.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase()}`;
}

/** A message from the core, with the options that it names as flags that can be pasted. */
export function withFlags(message: string): string {
  return respellOptions(message, (option, value) => {
    if (value === undefined) return flagOf(option);
    return `${flagOf(option)} ${/^[\w./:+=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
  });
}
