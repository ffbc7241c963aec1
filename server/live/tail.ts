import { countUpTo, type Table } from '@wickwork/sdk/engine';
import type { Cut } from '../sandbox/cuts.ts';

/** Past this many rows, fetching the history again is cheaper than an update that carries them. */
const MOST_ROWS = 100;

export interface News {
  /** The indexes of the rows to send. They end with the last. */
  rows: number[];
  /** Something before those rows is not as the reader has it. */
  reload: boolean;
}

/** Remembers how much of some dated columns a reader has, as checksums, so its memory does not grow with the bars. */
export class Tail {
  readonly #from: number | undefined;
  /** Of the rows before the last one that was sent. The last may have been forming, so it is always sent again. */
  #known: { count: number; sums: string } | undefined;

  /** `from` is the date of the last row that the reader has to begin with. */
  constructor(from?: number) {
    this.#from = from;
  }

  /** What the next update needs of columns that go with these bars. It marks the first row that is new, and the last. */
  cutOf(bars: Table): Cut {
    const last = bars.length - 1;
    const first = Math.min(this.#known?.count ?? this.#firstWanted(bars), last);
    return { from: last - first < MOST_ROWS ? first : last, marks: [first, last] };
  }

  /** `sums` are each column's checksums at the cut's marks. */
  advance({ from, marks: [first, last] }: Cut, sums: readonly number[][]): News {
    const known = this.#known;
    const sumsAt = (mark: number) => sums.map((column) => column[mark]).join();
    this.#known = { count: last, sums: sumsAt(1) };

    const rewritten = known !== undefined && (known.count > last || sumsAt(0) !== known.sums);
    const reload = rewritten || from > first;
    return { rows: reload ? [last] : Array.from({ length: last - first + 1 }, (_, i) => first + i), reload };
  }

  #firstWanted(bars: Table): number {
    return Math.max(0, (this.#from === undefined ? bars.length : countUpTo(bars.column('date'), this.#from)) - 1);
  }
}
