/**
 * Says that tests are skipped for want of a program.
 * @throws under CI, where nothing may be skipped
 */
export function skipLoudly(tests: string, program: string): false {
  if (process.env.CI) throw new Error(`${program} is not installed, and CI may not skip ${tests}.`);
  const rule = "!".repeat(100);
  process.stderr.write(`\n${rule}\nSKIPPED: ${tests}. Install ${program} to run them.\n${rule}\n\n`);
  return false;
}
