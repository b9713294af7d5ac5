/** Comparing costs the product of two lengths, and the start of a long name tells enough. */
const MOST_COMPARED = 64;

/** Edits needed to turn one word into the other, where swapping two neighbours counts as one. */
function editDistance(first: string, second: string): number {
  const [a, b] = [first.slice(0, MOST_COMPARED), second.slice(0, MOST_COMPARED)];
  let twoBack: number[] = [];
  let back = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (back[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (back[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (twoBack[j - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [twoBack, back] = [back, row];
  }
  return back[b.length] ?? 0;
}

const bare = (name: string) => name.toLowerCase().replace(/[-_ ]/g, '');

/** The one candidate with the same stem, as `fade-in` has with `fade`, and `circle` with `circular`. */
function sameStem(typed: string, candidates: string[]): string | undefined {
  const [only, other] = candidates.filter(
    (candidate) => typed.length > 4 && bare(candidate).startsWith(typed.slice(0, 4)),
  );
  return other === undefined && only !== undefined && /^[a-z-]+$/i.test(only) ? only : undefined;
}

/** The candidate that `name` is most likely a slip for, or undefined if none is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const [typed, all] = [bare(name), [...candidates]];
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of all) {
    const known = bare(candidate);
    const isCutShort = typed.length >= 4 && known.startsWith(typed);
    if (!isCutShort && Math.abs(known.length - typed.length) > 3) continue;
    const distance = Math.min(editDistance(typed, known), isCutShort ? 1.5 : Number.POSITIVE_INFINITY);
    if (distance < bestDistance && distance < typed.length) [best, bestDistance] = [candidate, distance];
  }
  return best ?? sameStem(typed, all);
}

/** The candidate that is spelled most like `name`, however unlike that is. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const compared = Math.min(MOST_COMPARED, Math.max(name.length, candidate.length));
    const share = editDistance(name.toLowerCase(), candidate.toLowerCase()) / compared;
    if (share < least) [best, least] = [candidate, share];
  }
  return best;
}

/** ` Did you mean "x"?`, or nothing, to append to a sentence. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
