import { COLUMNS, type ColumnName, type Columns } from '../columns.ts';

/** Bars whose columns are fetched when first read, so that a run pays only for those that it needs. */
export interface Table {
  readonly length: number;
  /** The columns that the data has. */
  readonly names: readonly ColumnName[];
  /** One of `names`. The engine never writes to it. */
  column(name: ColumnName): Float64Array;
  /** The same values in consecutive pieces, where that spares joining them. */
  parts?(name: ColumnName): Float64Array[];
}

export function tableOf(columns: Columns): Table {
  return lazyTable(
    columns.date.length,
    COLUMNS.filter((name) => columns[name]),
    (name) => columns[name] as Float64Array,
  );
}

/** A table that makes each column at most once. */
export function lazyTable(
  length: number,
  names: readonly ColumnName[],
  make: (name: ColumnName) => Float64Array,
): Table {
  const made: Partial<Columns> = {};
  return {
    length,
    names,
    column(name) {
      made[name] ??= make(name);
      return made[name];
    },
  };
}

export function partsOf(table: Table, name: ColumnName): Float64Array[] {
  return table.parts?.(name) ?? [table.column(name)];
}

/** One value, without joining its column. */
export function valueAt(table: Table, name: ColumnName, row: number): number {
  let index = row;
  for (const part of partsOf(table, name)) {
    if (index < part.length) return part[index];
    index -= part.length;
  }
  return Number.NaN;
}

/** NaN when there are no bars. */
export function lastDateOf(table: Table): number {
  return table.length > 0 ? valueAt(table, 'date', table.length - 1) : Number.NaN;
}

/** The bars from `start` up to `end`, without copying them. */
export function between(table: Table, start: number, end: number): Table {
  return lazyTable(end - start, table.names, (name) => table.column(name).subarray(start, end));
}

/** The first `length` bars. */
export function head(table: Table, length: number): Table {
  return length >= table.length ? table : between(table, 0, length);
}

export function columnsOf(table: Table): Columns {
  const columns: Columns = { date: table.column('date') };
  for (const name of table.names) columns[name] = table.column(name);
  return columns;
}
