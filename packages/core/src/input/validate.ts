import type { z } from "zod";
import { counted } from "../common/format.ts";
import { didYouMean, type Fault, fault, InputError, type Path, quote } from "./faults.ts";

const TYPE_NAMES: Record<string, string> = {
  int: "a whole number",
  number: "a number",
  string: "text in quotes",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

function size(limit: number | bigint, origin: string): string {
  if (origin === "string") return counted(Number(limit), "character");
  return origin === "array" ? counted(Number(limit), "item") : String(limit);
}

/** What to say after the value at fault. For unknown fields: a line for each. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return `should be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case "too_small":
      return `should be ${issue.inclusive === false ? "above" : "at least"} ${size(issue.minimum, issue.origin)}.`;
    case "too_big":
      return `should be ${issue.inclusive === false ? "below" : "at most"} ${size(issue.maximum, issue.origin)}.`;
    case "invalid_value": {
      const hint = typeof issue.input === "string" ? didYouMean(issue.input, issue.values.map(String)) : "";
      return `should be ${issue.values.map(quote).join(" or ")}.${hint}`;
    }
    case "invalid_union":
      return "has none of the forms that this field takes.";
    case "unrecognized_keys": {
      const known = Object.keys((issue.inst as z.ZodObject).shape);
      return issue.keys.map((key) => didYouMean(key, known) || ` The fields here are ${known.join(", ")}.`).join("\n");
    }
    default:
      return undefined;
  }
}

function faultsOf(issue: z.core.$ZodIssue, parent: Path): Fault[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    const hints = issue.message.split("\n");
    return issue.keys.map((key, index) => fault([...path, key], `${quote(key)} is not a known field.${hints[index]}`));
  }
  if (issue.code === "invalid_key") return issue.issues.flatMap((inner) => faultsOf(inner, path));
  if (issue.code === "invalid_union") {
    // A form whose faults all lie inside the value is the one that was meant.
    const inside = (inner: z.core.$ZodIssue): boolean => inner.path.length > 0 || inner.code === "unrecognized_keys";
    const [meant] = issue.errors.filter((form) => form.every(inside)).sort((a, b) => a.length - b.length);
    if (meant) return meant.flatMap((inner) => faultsOf(inner, path));
  }
  if (issue.input === undefined) {
    const name = path.at(-1) ?? "input";
    return [fault(path, `${typeof name === "number" ? `Entry ${name}` : quote(name)} is missing. Add it.`)];
  }
  return [fault(path, `${quote(issue.input)} ${issue.message}`)];
}

/** What `check` still finds in input of the wrong shape, so that a user learns of all faults at once. */
function furtherFaults(shapeFaults: Fault[], check: () => Fault[]): Fault[] {
  const known = new Set(shapeFaults.map(({ pointer }) => pointer));
  try {
    return check().filter(({ pointer, detail }) => !known.has(pointer) && !/\b(undefined|NaN)\b/.test(detail));
  } catch {
    // The shape is too broken for the rules across fields, and the faults in hand say why.
    return [];
  }
}

/**
 * Parses `input`, then applies `check` for the rules that span fields.
 * A refinement's message in `schema` continues a sentence that starts with the value.
 * @throws InputError with every fault
 */
export function validate<Value>(schema: z.ZodType<Value>, input: unknown, check?: (value: Value) => Fault[]): Value {
  const parsed = schema.safeParse(input, { error: wording, reportInput: true });
  if (parsed.success) {
    const faults = check?.(parsed.data) ?? [];
    if (faults.length > 0) throw new InputError(faults);
    return parsed.data;
  }
  // A value can miss several limits of one field; the last is the narrowest.
  const found = parsed.error.issues.flatMap((issue) => faultsOf(issue, []));
  const faults = [...new Map(found.map((one) => [one.pointer, one])).values()];
  throw new InputError([...faults, ...furtherFaults(faults, () => check?.(input as Value) ?? [])]);
}
