import { shortName } from "../../input/faults.ts";
import { show } from "../cells/cell-error.ts";
import type { Columns } from "../columns-schema.ts";
import { settingsTable, statusColumns } from "../common-tables.ts";
import type { ReadOptions } from "../options.ts";
import { fitKinds, rankKinds } from "../recognise/choose-kind.ts";
import { sampleUnder } from "../recognise/fit.ts";
import { reshapedColumns } from "../recognise/reshape.ts";
import { type Cell, isSerial, placeIn, type Sheet } from "../sheet.ts";

const MAX_SAMPLE_LENGTH = 40;

function sampleText(cell: Cell): string | undefined {
  if (isSerial(cell)) return JSON.parse(show(cell));
  return cell === undefined || typeof cell === "object" ? undefined : String(cell).slice(0, MAX_SAMPLE_LENGTH);
}

/** Each sheet's headers with the fields that they are taken for, in the kind that suits them best. It reads no rows. */
export async function columnsOfSheets(sheets: readonly Sheet[], options: ReadOptions): Promise<Columns> {
  const { kindFits, map } = await fitKinds(sheets, options.map);
  const [{ fits, described }] = rankKinds(kindFits, options.kind);
  return {
    sheets: fits
      .filter(([{ table, missing }]) => table !== settingsTable || missing.length > 0)
      .map(([{ sheet, table, headerAt, headers, matches, matched }]) => ({
        ...placeIn(sheet),
        file: sheet.file,
        ...(matched > 0 && { table: table.name }),
        columns: (sheet.records ? [] : headers).flatMap((header, index) => {
          if (header === undefined) return [];
          const field = (matches[index] ?? map.match(header, statusColumns))?.field;
          return { header: shortName(header.text), sample: sampleText(sampleUnder(sheet, headerAt, index)), field };
        }),
      })),
    tables: [...described.tables, reshapedColumns, statusColumns].map(({ name, columns }) => ({
      table: name,
      fields: Object.keys(columns).filter((field) => !columns[field].keyed),
    })),
  };
}
