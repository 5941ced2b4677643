import { Problem } from "../problem.ts";

const MAX_NESTING = 32;
const MAX_VALUES = 5_000_000;

/** Looks at the text alone, so that nothing absurd is ever built. */
function checkSize(json: string): void {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === "\\") at++;
    } else if (char === "{" || char === "[") {
      if (++depth > MAX_NESTING) throw new Problem(422, `The JSON is nested more than ${MAX_NESTING} deep.`);
      values++;
    } else if (char === "}" || char === "]") depth--;
    else if (char === ",") values++;
  }
  if (values > MAX_VALUES) throw new Problem(422, `The JSON holds more than ${MAX_VALUES} values.`);
}

/** @throws Problem if the text is no JSON, or is past the limits on nesting and size */
export function parseJson(json: string): unknown {
  checkSize(json);
  try {
    return JSON.parse(json);
  } catch (error) {
    const detail = `The body is not JSON: ${(error as Error).message}`;
    throw new Problem(400, detail, [{ pointer: "", detail }]);
  }
}
