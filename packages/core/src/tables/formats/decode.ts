import { isUtf8 } from "node:buffer";
import { quote } from "../../input/faults.ts";
import { mention } from "../option-names.ts";
import { type Report, refuse } from "../report.ts";
import type { InputFile } from "../sheet.ts";

const MARKS: [mark: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** UTF-16 or -32 by its mark or, without one, by the NUL beside each ASCII character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const marked = MARKS.find(([mark]) => bytes.toString("hex", 0, 4).startsWith(mark));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) <= head.length / 20 + 10 * Math.min(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Capitals only in front or throughout, and one script: a word of another code page seldom passes. */
const CODE_PAGE_WORDS = {
  "windows-1251": /^(?:[А-ЯЁІЇЄЎ]+|(?:[А-ЯЁІЇЄЎ]{1,3}[а-яёіїєў]+)+|[а-яёіїєў]+|[A-Z]*[АВЕКМНОРСТХ]+[A-Z]*)$/,
  "windows-1252": /^(?!.*[^A-Za-z]{3})[A-Za-zÀ-ÿŒœŠšŽžŸªºµ]+$/,
};
const COMMON_SIGNS = /[\u00A0€£¥§©®°±·«»‘’“”„–—…•™№×]/g;

/** The words of `text` that are not plain ASCII. */
function foreignWords(text: string): string[] {
  const words = text.replace(COMMON_SIGNS, " ").match(/[A-Za-z\u0080-\uFFFF]+/g) ?? [];
  return [...new Set(words)].filter((word) => /[\u0080-\uFFFF]/.test(word));
}

type Decode = (encoding: string) => string;

/** Schedules hold too little non-ASCII text for statistics, so each code page is judged by the words that it yields. */
function decodeCodePage(file: string, decode: Decode, report: Report): string {
  const [best] = Object.entries(CODE_PAGE_WORDS)
    .map(([encoding, plausible]) => {
      const text = decode(encoding);
      const words = foreignWords(text);
      // A Latin word with a Cyrillic look-alike in it reads as well in either code page, so it speaks for neither.
      const weight = (word: string): number => (/[A-Z]/.test(word) && /[А-Я]/.test(word) ? 0.95 : 1);
      const fit = words.reduce((total, word) => total + (plausible.test(word) ? weight(word) : 0), 0);
      return { encoding, text, words, fit: words.length === 0 ? 1 : fit / words.length };
    })
    .sort((a, b) => b.fit - a.fit || b.encoding.localeCompare(a.encoding));
  if (best.fit < 0.9) {
    const advice = "Save it as UTF-8, or name its encoding, as in `encoding=windows-1250` or `encoding=gbk`.";
    refuse({ file }, `The text is not in UTF-8, UTF-16, Windows-1251 or Windows-1252. ${advice}`, "encoding");
  }
  const sample = best.words.length > 0 ? `, as in ${quote(best.words[0])}` : "";
  report.assume(
    { file },
    "encoding",
    `Read as ${best.encoding}${sample}. If that is wrong, give ${mention("encoding")}.`,
  );
  return best.text;
}

function refuseBrokenText(file: string, text: string, encoding: string): never {
  const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
  const advice = "Retype it and save the file as UTF-8, or give the right `encoding`.";
  return refuse({ file }, `Line ${line} holds a character that is not valid ${encoding}. ${advice}`, "encoding");
}

/**
 * A file's text. A byte-order mark outranks `encoding`, and so does text that is valid UTF-8.
 * @throws InputError if the encoding cannot be told
 */
export async function decodeText(file: InputFile, encoding: string | undefined, report: Report): Promise<string> {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const wide = wideEncoding(bytes);
  if (wide === undefined && isUtf8(bytes)) return bytes.toString().replace(/^\uFEFF+/, "");

  const { default: iconv } = await import("iconv-lite");
  const decode: Decode = (name) => iconv.decode(bytes, name);
  if (wide !== undefined) return decode(wide);
  if (bytes.includes(0)) refuse({ file: file.name }, "This is not a CSV, TSV, .xlsx, SSIM or JSON file.");
  if (encoding !== undefined) {
    if (!iconv.encodingExists(encoding)) refuse({}, `${quote(encoding)} is not a known encoding.`, "encoding");
    const text = decode(encoding);
    return text.includes("\uFFFD") ? refuseBrokenText(file.name, text, encoding) : text;
  }
  const lenient = bytes.toString();
  const [sound, broken] = [/[\u0080-\uFFFC]/g, /\uFFFD/g].map((pattern) => lenient.match(pattern)?.length ?? 0);
  if (sound >= broken) refuseBrokenText(file.name, lenient, "UTF-8");
  return decodeCodePage(file.name, decode, report);
}
