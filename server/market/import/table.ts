/** A number is one that the format itself typed (JSON, xlsx). Text is trimmed, and an empty cell is `''`. */
export type Cell = string | number;

export interface Row {
  cells: Cell[];
  /** Counted from 1, in the table's `unit`. */
  line: number;
}

/** What every format is turned into: rows of cells that can be read more than once, none of them kept. */
export interface Table {
  format: 'csv' | 'json' | 'jsonl' | 'xlsx';
  encoding?: string;
  separator?: string;
  /** What a user would count to find a row. */
  unit: 'line' | 'row' | 'record';
  /** The column names, where the format keeps them apart from the rows. */
  names?: string[];
  /** A time zone that the file mentions away from its dates. */
  mentionedZone?: string;
  /** Leaves out blank rows. */
  rows(onProgress?: (share: number) => void): Iterable<Row>;
}

/** How many rows the layout is worked out from. */
const SAMPLE_SIZE = 300;

export function sampleOf<Item>(items: Iterable<Item>): Item[] {
  const sample: Item[] = [];
  for (const item of items) if (sample.push(item) === SAMPLE_SIZE) break;
  return sample;
}

export const hasDigit = (cell: Cell) => /[\d０-９]/.test(String(cell));

export const isFilled = (cell: Cell) => cell !== '';

/** The share of `items` that pass; 0 when there are none. */
export function shareOf<Item>(items: readonly Item[], passes: (item: Item, index: number) => boolean): number {
  return items.filter(passes).length / Math.max(1, items.length);
}
