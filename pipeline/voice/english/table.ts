/** Reads "km kilometer; ms millisecond": each entry is a written form, a space, and what is said for it. */
export function table(entries: string): ReadonlyMap<string, string> {
  return new Map(
    entries.split(';').map((entry) => {
      const [written = '', ...said] = entry.trim().split(/\s+/);
      return [written, said.join(' ')];
    }),
  );
}
