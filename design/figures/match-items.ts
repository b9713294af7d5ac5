/** For each item of `after`, its place in `before` along their longest common subsequence. */
function commonOrder(before: readonly string[], after: readonly string[]): (number | undefined)[] {
  const stride = after.length + 1;
  const table = new Uint32Array((before.length + 1) * stride);
  const rest = (old: number, next: number) => table[old * stride + next] ?? 0;
  // A kept name says more than a kept bracket.
  const worth = (item = '') => Math.min(item.length, 8);
  for (let old = before.length - 1; old >= 0; old--) {
    for (let next = after.length - 1; next >= 0; next--) {
      const kept = before[old] === after[next] ? rest(old + 1, next + 1) + worth(after[next]) : 0;
      table[old * stride + next] = Math.max(kept, rest(old + 1, next), rest(old, next + 1));
    }
  }
  const sources: (number | undefined)[] = after.map(() => undefined);
  for (let [old, next] = [0, 0]; old < before.length && next < after.length; ) {
    if (before[old] === after[next]) sources[next++] = old++;
    else if (rest(old + 1, next) >= rest(old, next + 1)) old++;
    else next++;
  }
  return sources;
}

/** Which item of `before` each item of `after` continues. Those that `mayJump` are followed out of order too. */
export function matchItems(
  before: readonly string[],
  after: readonly string[],
  mayJump: (item: string) => boolean = () => false,
): (number | undefined)[] {
  const sources = commonOrder(before, after);
  const used = new Set(sources);
  return after.map((item, index) => {
    if (sources[index] !== undefined || !mayJump(item)) return sources[index];
    const source = before.findIndex((other, old) => other === item && !used.has(old));
    used.add(source);
    return source < 0 ? undefined : source;
  });
}

/** As `matchItems` over the tokens of two listings in order. Lines that stayed whole are paired first, moved or not. */
export function matchTokens(before: readonly string[][], after: readonly string[][]): (number | undefined)[] {
  const textOf = (line: string[]) => line.join(' ');
  const lineSources = matchItems(before.map(textOf), after.map(textOf), (line) => line.length > 3);
  const keyed = (line: string[], source: number | undefined) =>
    line.map((token, index) => (source === undefined ? token : `\n${source}:${index}`));
  return matchItems(
    before.flatMap((line, index) => keyed(line, lineSources.includes(index) ? index : undefined)),
    after.flatMap((line, index) => keyed(line, lineSources[index])),
    (key) => key.startsWith('\n'),
  );
}
