/** The options that were filled in, as the fields of an upload. */
export type GivenOptions = [name: string, value: string][];

export function uploadForm(files: readonly File[], options: GivenOptions): FormData {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  for (const [name, value] of options) form.append(name, value);
  return form;
}
