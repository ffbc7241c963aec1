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

/** Remembers how much of some dated columns a reader has, as a checksum, so its memory does not grow with the bars. */
export class Tail {
  readonly #from: number | undefined;
  /** Of the rows before the last one that was sent. The last may have been forming, so it is always sent again. */
  #known: { count: number; sums: number[] } | undefined;

  /** `from` is the date of the last row that the reader has to begin with. */
  constructor(from?: number) {
    this.#from = from;
  }

  advance(dates: Float64Array, values: readonly Float64Array[]): News {
    const columns = [dates, ...values];
    const last = dates.length - 1;
    const known = this.#known;
    const first = known ? Math.min(known.count, last) : this.#firstWanted(dates);
    const sums = columns.map((column) => checksum(column.subarray(0, first), 0));
    this.#known = { count: last, sums: columns.map((column, c) => checksum(column.subarray(first, last), sums[c])) };

    const rewritten = known !== undefined && (known.count > last || sums.join() !== known.sums.join());
    const reload = rewritten || last - first >= MOST_ROWS;
    return { rows: reload ? [last] : Array.from({ length: last - first + 1 }, (_, i) => first + i), reload };
  }

  #firstWanted(dates: Float64Array): number {
    return Math.max(0, (this.#from === undefined ? dates.length : countUpTo(dates, this.#from)) - 1);
  }
}

function checksum({ buffer, byteOffset, byteLength }: Float64Array, soFar: number): number {
  return byteLength === 0 ? soFar : crc32(new Uint8Array(buffer, byteOffset, byteLength), soFar);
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
