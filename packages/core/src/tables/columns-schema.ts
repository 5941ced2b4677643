import { z } from "zod";

/** What the columns of a user's files are taken for, and what they could be named as with the `map` option. */
export const columnsSchema = z.object({
  sheets: z.array(
    z.object({
      file: z.string(),
      sheet: z.string().optional(),
      table: z.string().optional().describe("The table that it is most like, if any"),
      columns: z.array(
        z.object({
          header: z.string(),
          sample: z.string().optional().describe("The first value under it"),
          field: z.string().optional().describe("Absent if it is not known"),
        }),
      ),
    }),
  ),
  tables: z
    .array(z.object({ table: z.string(), fields: z.array(z.string()) }))
    .describe('Each "table.field" is a target for `map`'),
});
export type Columns = z.infer<typeof columnsSchema>;
