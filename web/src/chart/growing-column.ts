// Live bars change only the end of a column, so that is all that is written, however long the column is.

const SPARE_ROWS = 1024;

/** For each buffer that was made here, the newest column in it. */
const newest = new WeakMap<ArrayBufferLike, Float64Array>();

/** The first `kept` values of a column, and then `fresh`. This may overwrite the given column's last value. */
export function withEnd(column: Float64Array, kept: number, fresh: readonly number[]): Float64Array {
  const length = kept + fresh.length;
  const isAtEnd = newest.get(column.buffer) === column && kept >= column.length - 1 && length >= column.length;
  const fits = isAtEnd && length * column.BYTES_PER_ELEMENT <= column.buffer.byteLength;
  const room = fits ? new Float64Array(column.buffer) : new Float64Array(length + SPARE_ROWS);
  if (!fits) room.set(column.subarray(0, kept));
  room.set(fresh, kept);
  const grown = room.subarray(0, length);
  newest.set(grown.buffer, grown);
  return grown;
}

/** Whether `later` grew out of `earlier` in place, so that all but the last of the earlier values stand. */
export const grewFrom = (earlier: Float64Array, later: Float64Array): boolean =>
  earlier.buffer === later.buffer && newest.has(later.buffer) && later.length >= earlier.length;
