/** JSON as the command prints and saves it. */
export function toJson(value: unknown): string {
  // JSON.stringify leaves DEL and the C1 controls as they are, and some terminals obey them.
  const escaped = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}

/** Prints a value as the command's only output. */
export function printJson(value: unknown): void {
  process.stdout.write(toJson(value));
}
