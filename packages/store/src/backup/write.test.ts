import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { createTestDatabase } from "../testing/index.ts";
import { writeBackup } from "./write.ts";

test("a backup says why the database is not the one that was meant", async () => {
  const { url, drop } = await createTestDatabase();
  const backUp = () => writeBackup(url, () => new PassThrough());
  await expect(backUp()).rejects.toThrow(/^Airside has never used this database/);
  await drop();
  await expect(backUp()).rejects.toThrow(/DATABASE_URL: database .* does not exist/);
});
