import { csvCell } from '@wickwork/sdk/client';

export type Cell = Parameters<typeof csvCell>[0];

/** The lines of a CSV file. No cell becomes a formula. */
export const tableCsv = (header: readonly string[], rows: readonly (readonly Cell[])[]): string[] =>
  [header, ...rows].map((cells) => `${cells.map(csvCell).join(',')}\n`);

export const isoDate = (date: number): string => new Date(date).toISOString();
