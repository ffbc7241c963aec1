/** Names match ignoring case and which of the three separators is used. */
export function nameKey(name: string): string {
  return name.toUpperCase().replace(/[ -]/g, '_');
}

/** Symbols and outside series match ignoring case. */
export function symbolKey(symbol: string): string {
  return symbol.trim().toUpperCase();
}

/** ` Did you mean X?` for the candidate nearest to a mistyped name, or nothing when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const key = nameKey(name);
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(key.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - key.length) >= limit) continue;
    const distance = editDistance(key, nameKey(candidate));
    if (distance < limit && distance < key.length) [nearest, limit] = [candidate, distance];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

/** Insertions, deletions, replacements and swaps of neighbours, each counted once. */
function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[to.length];
}
