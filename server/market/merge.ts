import type { Columns } from '@wickwork/sdk';
import { COLUMNS, countUpTo } from '@wickwork/sdk/engine';

export interface Merged {
  columns: Columns;
  /** The bars before this index are as they were. */
  changedFrom: number;
}

/** On a date that both have: whether a gap in the new bar keeps the old value, or the new bar is taken as it is. */
export type Overlap = 'fill' | 'replace';

/** Merges bars by date. New values win, and a column that only one side has is kept, with gaps where it has none. */
export function mergeBars(stored: Columns, added: Columns, overlap: Overlap): Merged {
  const upToFirst = countUpTo(stored.date, added.date[0]);
  const kept = stored.date[upToFirst - 1] === added.date[0] ? upToFirst - 1 : upToFirst;

  // Where each bar after the kept ones goes.
  const storedAt = new Int32Array(stored.date.length - kept);
  const addedAt = new Int32Array(added.date.length);
  let length = kept;
  for (let s = 0, a = 0; s < storedAt.length || a < addedAt.length; length++) {
    const storedDate = s < storedAt.length ? stored.date[kept + s] : Number.POSITIVE_INFINITY;
    const addedDate = a < addedAt.length ? added.date[a] : Number.POSITIVE_INFINITY;
    if (storedDate <= addedDate) storedAt[s++] = length;
    if (addedDate <= storedDate) addedAt[a++] = length;
  }

  const merge = (old: Float64Array | undefined, fresh: Float64Array | undefined) => {
    const column = new Float64Array(length).fill(Number.NaN, old ? kept : 0);
    if (old) {
      column.set(old.subarray(0, kept));
      for (let s = 0; s < storedAt.length; s++) column[storedAt[s]] = old[kept + s];
    }
    if (overlap === 'replace') for (const index of addedAt) column[index] = Number.NaN;
    if (fresh) for (let a = 0; a < addedAt.length; a++) if (!Number.isNaN(fresh[a])) column[addedAt[a]] = fresh[a];
    return column;
  };
  const names = COLUMNS.filter((name) => stored[name] || added[name]);
  const columns = Object.fromEntries(names.map((name) => [name, merge(stored[name], added[name])])) as Columns;
  return { columns, changedFrom: names.every((name) => stored[name]) ? kept : 0 };
}
