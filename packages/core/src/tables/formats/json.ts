import { refuse } from "../report.ts";

function errorOf(text: string): string {
  try {
    JSON.parse(text);
    return "";
  } catch (error) {
    return (error as Error).message;
  }
}

const STRAY_TOKEN = /^Unexpected token '.+?'|^".*" is not valid/s;

/** Node gives no position for a stray token: it is where the shortest start of the text that has one ends. */
function findStrayToken(text: string): number {
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (STRAY_TOKEN.test(errorOf(text.slice(0, middle)))) faulty = middle;
    else sound = middle;
  }
  return sound;
}

/** @throws InputError that names the line */
export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const [cause, given = text.length] = message.split(/(?: in JSON)? at position (\d+)/);
    const stray = STRAY_TOKEN.test(message);
    const position = stray ? findStrayToken(text) : Number(given);
    const lines = text.slice(0, position).split(/\r\n?|\n/);
    const where = `line ${lines.length}, character ${(lines.at(-1)?.length ?? 0) + 1}`;
    return refuse(
      { file },
      `This is not valid JSON at ${where}. ${stray ? `Unexpected ${JSON.stringify(text[position])}` : cause}.`,
    );
  }
}
