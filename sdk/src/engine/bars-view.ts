import type { Bars } from '../bars.ts';
import { copyOf, newColumn } from '../column-memory.ts';
import { type Bar, type BarsInput, COLUMNS, type ColumnName } from '../columns.ts';
import { WickworkError } from '../errors.ts';
import { readBars } from './read-bars.ts';
import { type Table, tableOf } from './table.ts';

const BLENDS = {
  hl2: ['high', 'low'],
  hlc3: ['high', 'low', 'close'],
  ohlc4: ['open', 'high', 'low', 'close'],
} as const;

const ARRAY_METHODS = [
  ...['concat', 'entries', 'every', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex', 'flat', 'flatMap'],
  ...['forEach', 'includes', 'indexOf', 'join', 'keys', 'lastIndexOf', 'map', 'reduce', 'reduceRight', 'slice', 'some'],
  ...['toReversed', 'toSorted', 'toSpliced', 'values', 'with', Symbol.iterator],
];

/**
 * The object behind `Bars`.
 *
 * Columns are getters on the object itself, so `bars.close[i]` stays fast. Only `bars[i]` falls through
 * to the proxy at the end of the prototype chain, and rows exist only once they are asked for.
 */
class BarsView {
  declare readonly length: number;
  readonly #table: Table;
  readonly #copies: boolean;
  readonly #columns: Record<string, Float64Array | undefined> = {
    date: undefined,
    open: undefined,
    high: undefined,
    low: undefined,
    close: undefined,
    volume: undefined,
  };
  #rows: Bar[] = [];
  #hasAllRows = false;
  #makeRow: ((index: number) => Bar) | undefined;

  // One function a column, not one closure for all: each then reads a single known field.
  static readonly #getters: Record<ColumnName, (this: BarsView) => Float64Array> = {
    date() {
      return this.#columns.date ?? this.#column('date');
    },
    open() {
      return this.#columns.open ?? this.#column('open');
    },
    high() {
      return this.#columns.high ?? this.#column('high');
    },
    low() {
      return this.#columns.low ?? this.#column('low');
    },
    close() {
      return this.#columns.close ?? this.#column('close');
    },
    volume() {
      return this.#columns.volume ?? this.#column('volume');
    },
  };

  constructor(table: Table, copies: boolean) {
    this.#table = table;
    this.#copies = copies;
    Object.defineProperty(this, 'length', { value: table.length });
    for (const name of COLUMNS) {
      Object.defineProperty(this, name, { get: BarsView.#getters[name], enumerable: table.names.includes(name) });
    }
  }

  get hl2(): Float64Array {
    return this.#columns.hl2 ?? this.#blend('hl2');
  }

  get hlc3(): Float64Array {
    return this.#columns.hlc3 ?? this.#blend('hlc3');
  }

  get ohlc4(): Float64Array {
    return this.#columns.ohlc4 ?? this.#blend('ohlc4');
  }

  at(index: number): Bar | undefined {
    const whole = Math.trunc(index) || 0;
    return this.#row(whole < 0 ? whole + this.length : whole);
  }

  toJSON(): Bar[] {
    return this.#allRows();
  }

  #column(name: ColumnName): Float64Array {
    if (!this.#table.names.includes(name)) throw missingColumn(name, this.#table);
    this.#columns[name] ??= this.#copies ? copyOf(this.#table.column(name)) : this.#table.column(name);
    return this.#columns[name];
  }

  #blend(name: keyof typeof BLENDS): Float64Array {
    const parts = BLENDS[name];
    const blend = newColumn(this.length);
    for (const part of parts) {
      const column = this.#column(part);
      for (let i = 0; i < blend.length; i++) blend[i] += column[i];
    }
    for (let i = 0; i < blend.length; i++) blend[i] /= parts.length;
    this.#columns[name] = blend;
    return blend;
  }

  #row(index: number): Bar | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    if (!this.#makeRow) {
      this.#makeRow = rowMaker(this.#table);
      // Filled first, because writing into a hole is slow once Array.prototype is frozen, as it is in the sandbox.
      this.#rows = new Array(this.length).fill(undefined);
    }
    this.#rows[index] ??= this.#makeRow(index);
    return this.#rows[index];
  }

  #allRows(): Bar[] {
    if (!this.#hasAllRows) for (let i = 0; i < this.length; i++) this.#row(i);
    this.#hasAllRows = true;
    return this.#rows;
  }

  static {
    for (const method of ARRAY_METHODS) {
      const onArray: (...args: unknown[]) => unknown = Reflect.get(Array.prototype, method);
      Object.defineProperty(BarsView.prototype, method, {
        value(this: BarsView, ...args: unknown[]) {
          return onArray.apply(this.#allRows(), args);
        },
      });
    }
    const isIndex = (key: string | symbol): key is string => typeof key === 'string' && Number.isInteger(Number(key));
    const rowsByIndex = new Proxy(Object.freeze({}), {
      get: (target, key, view: object) =>
        isIndex(key) && #table in view ? view.#row(Number(key)) : Reflect.get(target, key, view),
      has: (target, key) => isIndex(key) || Reflect.has(target, key),
    });
    Object.setPrototypeOf(BarsView.prototype, rowsByIndex);
  }
}

function missingColumn(name: string, table: Table): WickworkError {
  return new WickworkError(
    'INVALID_BARS',
    `This indicator reads the ${name} column, but the bars have only ${table.names.join(', ')}.`,
  );
}

function rowMaker(table: Table): (index: number) => Bar {
  if (table.names.length === COLUMNS.length) {
    const [date, open, high, low, close, volume] = COLUMNS.map((name) => table.column(name));
    return (i) => ({ date: date[i], open: open[i], high: high[i], low: low[i], close: close[i], volume: volume[i] });
  }
  // A field that the data lacks fails as its column does, rather than spreading NaN in silence.
  const lacking = {};
  for (const name of COLUMNS.filter((column) => !table.names.includes(column))) {
    Object.defineProperty(lacking, name, {
      get() {
        throw missingColumn(name, table);
      },
    });
  }
  return (i) => {
    const row = Object.create(lacking);
    for (const name of table.names) row[name] = table.column(name)[i];
    return row;
  };
}

/** `copies` gives the view columns of its own, so that code which overwrites them harms only itself. */
export function viewOf(table: Table, copies: boolean): Bars {
  return new BarsView(table, copies) as unknown as Bars;
}

/** Makes `Bars` from rows or columns: for `ta` functions on bars that you built, and for tests. */
export function toBars(input: BarsInput): Bars {
  return viewOf(tableOf(readBars(input)), false);
}
