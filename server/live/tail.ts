import { crc32 } from 'node:zlib';
import { countUpTo } from '@wickwork/sdk/engine';

/** Past this many rows, fetching the history again is cheaper than an update that carries them. */
const MOST_ROWS = 100;

export interface News {
  /** The indexes of the rows to send. They end with the last. */
  rows: number[];
  /** Something before those rows is not as the reader has it. */
  reload: boolean;
}

/** A column in consecutive pieces, none of which is ever written to. */
type Parts = readonly Float64Array[];

/** Remembers how much of some dated columns a reader has, as a checksum, so its memory does not grow with the bars. */
export class Tail {
  readonly #from: number | undefined;
  /** Of the rows before the last one that was sent. The last may have been forming, so it is always sent again. */
  #known: { count: number; sums: number[] } | undefined;

  /** `from` is the date of the last row that the reader has to begin with. */
  constructor(from?: number) {
    this.#from = from;
  }

  advance(dates: Float64Array, values: readonly Parts[]): News {
    const last = dates.length - 1;
    const known = this.#known;
    const first = known ? Math.min(known.count, last) : this.#firstWanted(dates);
    const sums = values.map((parts) => checksum(parts, 0, first, 0));
    this.#known = { count: last, sums: values.map((parts, c) => checksum(parts, first, last, sums[c])) };

    const rewritten = known !== undefined && (known.count > last || sums.join() !== known.sums.join());
    const reload = rewritten || last - first >= MOST_ROWS;
    return { rows: reload ? [last] : Array.from({ length: last - first + 1 }, (_, i) => first + i), reload };
  }

  #firstWanted(dates: Float64Array): number {
    return Math.max(0, (this.#from === undefined ? dates.length : countUpTo(dates, this.#from)) - 1);
  }
}

/** Those of whole first pieces. A stored symbol's is all its settled bars, and is the same from one live bar to the next. */
const knownSums = new WeakMap<Float64Array, number>();

/** Goes on from `soFar` over the values from `start` up to `end`. */
function checksum(parts: Parts, start: number, end: number, soFar: number): number {
  let sum = soFar;
  let offset = 0;
  for (const part of parts) {
    const { buffer, byteOffset, byteLength } = part.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
    const isWholeFirst = offset === 0 && start === 0 && byteLength === part.byteLength;
    if (byteLength > 0)
      sum =
        (isWholeFirst ? knownSums.get(part) : undefined) ?? crc32(new Uint8Array(buffer, byteOffset, byteLength), sum);
    if (isWholeFirst) knownSums.set(part, sum);
    offset += part.length;
  }
  return sum;
}

export function valueIn(parts: Parts, row: number): number {
  let index = row;
  for (const part of parts) {
    if (index < part.length) return part[index];
    index -= part.length;
  }
  return Number.NaN;
}

/** The same code can give NaNs with different bits from one run to the next, which a checksum would take for a change. */
export function withPlainGaps(values: Float64Array): Float64Array {
  let plain = values;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    if (plain === values) plain = values.slice();
    plain[i] = Number.POSITIVE_INFINITY;
  }
  return plain;
}
