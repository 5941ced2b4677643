/** A name without its case, spaces and punctuation. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The folded names in a list with commas. */
export function foldAll(names: string | undefined): string[] {
  return names?.split(",").map(fold).filter(Boolean) ?? [];
}
