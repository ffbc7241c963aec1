import type { ColumnName, Columns } from '@wickwork/sdk';
import { lazyTable, type Table, tableOf } from '@wickwork/sdk/engine';
import type { Database } from '../db/database.ts';

/** Small enough that a live bar rewrites little, large enough that a million bars are a thousand rows. */
export const CHUNK_BARS = 1024;

/** The index at which the chunk that holds a bar begins. */
export const chunkStart = (bar: number) => bar - (bar % CHUNK_BARS);

/** A symbol's bars from `start`, which begins a chunk, up to `end`, which is its number of bars. */
export function readChunks(
  db: Database,
  symbolId: number,
  names: readonly ColumnName[],
  start: number,
  end: number,
): Columns {
  const targets = names.map(() => new Uint8Array((end - start) * 8));
  const sql = 'SELECT position, data FROM chunks WHERE symbol_id = ? AND position >= ?';
  for (const { position, data } of db.iterate<{ position: number; data: Uint8Array }>(
    sql,
    symbolId,
    start / CHUNK_BARS,
  )) {
    const size = data.length / names.length;
    for (const [c, target] of targets.entries())
      target.set(data.subarray(c * size, (c + 1) * size), (position * CHUNK_BARS - start) * 8);
  }
  return Object.fromEntries(names.map((name, c) => [name, new Float64Array(targets[c].buffer)])) as Columns;
}

/** Writes bars whose first has the index `start`, which begins a chunk. The chunks before their bar `changedFrom` are skipped. */
export function writeChunks(
  db: Database,
  symbolId: number,
  start: number,
  columns: Columns,
  changedFrom: number,
): void {
  const { length, names, column } = tableOf(columns);
  for (let first = chunkStart(changedFrom); first < length; first += CHUNK_BARS) {
    const parts = names.map((name) => column(name).subarray(first, first + CHUNK_BARS));
    const data = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
    db.run(
      'INSERT OR REPLACE INTO chunks (symbol_id, position, data) VALUES (?, ?, ?)',
      symbolId,
      (start + first) / CHUNK_BARS,
      data,
    );
  }
}

/** Bars in two parts, so that a live bar costs a copy of the recent ones alone. Neither part is ever written to. */
export interface SplitBars {
  settled: Columns;
  recent: Columns;
}

export function sliceOf(columns: Columns, start: number, end?: number): Columns {
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, values.subarray(start, end)]),
  ) as Columns;
}

/** Joins a column only when it is read. */
export function joinedTable({ settled, recent }: SplitBars): Table {
  const [first, second] = [tableOf(settled), tableOf(recent)];
  const parts = (name: ColumnName) => [first.column(name), second.column(name)];
  const table = lazyTable(first.length + second.length, first.names, (name) => {
    const joined = new Float64Array(first.length + second.length);
    joined.set(first.column(name));
    joined.set(second.column(name), first.length);
    return joined;
  });
  return { ...table, parts };
}
