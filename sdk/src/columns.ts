/** The columns that bars are stored in. */
export const COLUMNS = ['date', 'open', 'high', 'low', 'close', 'volume'] as const;

export type ColumnName = (typeof COLUMNS)[number];

/** What an indicator can read as its one input series. */
export const SOURCES = ['open', 'high', 'low', 'close', 'volume', 'hl2', 'hlc3', 'ohlc4'] as const;

export type Source = (typeof SOURCES)[number];

/** One bar. `date` is its start, in epoch milliseconds (UTC). */
export interface Bar {
  readonly date: number;
  readonly open: number;
  readonly high: number;
  readonly low: number;
  readonly close: number;
  readonly volume: number;
}

/** Bars as plain data, oldest first. Data without volume, say, has no such column. */
export type Columns = { date: Float64Array } & { [Name in ColumnName]?: Float64Array };

/** Epoch milliseconds, ISO text (UTC unless it names a zone) or a `Date`. */
export type DateInput = number | string | Date;

export type BarInput = { date?: DateInput } & { [Name in Exclude<ColumnName, 'date'>]?: number | null };

export type ColumnsInput = { date?: ArrayLike<DateInput> } & {
  [Name in Exclude<ColumnName, 'date'>]?: ArrayLike<number | null>;
};

/** Bars as a caller has them: rows, or just the columns that the indicator reads. */
export type BarsInput = readonly BarInput[] | ColumnsInput;
