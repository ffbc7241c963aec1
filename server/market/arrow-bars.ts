import { type Column, type Table, Type, tableFromIPC } from '@uwdata/flechette';
import { type Columns, WickworkError } from '@wickwork/sdk';
import { COLUMNS, readBars } from '@wickwork/sdk/engine';

const END_OF_STREAM = '\xff\xff\xff\xff\0\0\0\0';
const END_OF_FILE = 'ARROW1';
const TEMPORAL: readonly number[] = [Type.Date, Type.Timestamp];

/** Reads bars from an Arrow IPC stream or file. Columns are found by name, in any case, and the others are ignored. */
export function readArrowBars(bytes: Uint8Array): Columns {
  try {
    checkEnding(bytes);
    // A copy, since Arrow's buffers are read in place and so must be aligned.
    const table = tableFromIPC(new Uint8Array(bytes));
    // A row takes at least a bit of each column. Only a table that lies about its length could have more.
    if (table.numRows > 8 * bytes.length) throw new RangeError('more rows than it has room for');
    const found = COLUMNS.flatMap((name) => {
      const column = named(table, name) ?? (name === 'date' ? onlyTemporal(table) : undefined);
      return column ? [[name, cellsOf(column)]] : [];
    });
    return readBars(Object.fromEntries(found));
  } catch (error) {
    if (error instanceof WickworkError) throw error;
    throw unreadableArrow(reasonOf(error as Error));
  }
}

export const unreadableArrow = (reason: string) =>
  new WickworkError('INVALID_BARS', `The body cannot be read as Arrow IPC. ${reason}`);

/** A stream that was cut between two batches would otherwise pass for a shorter one. */
function checkEnding(bytes: Uint8Array): void {
  const ending = Buffer.from(bytes.subarray(-8)).toString('latin1');
  if (ending !== END_OF_STREAM && !ending.endsWith(END_OF_FILE))
    throw unreadableArrow('It does not end as a stream or a file does. Is it cut short, or was its writer not closed?');
}

function reasonOf({ message }: Error): string {
  if (/codec/i.test(message)) return 'It is compressed. Write it with no compression.';
  // The decoder wants a file's dictionaries before its batches, and Polars puts them after.
  if (/'cache'/.test(message)) return 'Write it as a stream, or without its categorical columns.';
  return `It is damaged (${message.slice(0, 200)}).`;
}

function named({ names, children }: Table, name: string): Column<unknown> | undefined {
  return children[names.findIndex((each) => String(each).toLowerCase() === name)];
}

/** A data frame's index goes by many names. */
function onlyTemporal({ names, children }: Table): Column<unknown> | undefined {
  const temporal = names.filter((_, i) => TEMPORAL.includes(children[i].type.typeId));
  if (temporal.length <= 1) return children[names.indexOf(temporal[0])];
  const choices = temporal.slice(0, 5).join(', ').slice(0, 200);
  throw new WickworkError('INVALID_BARS', `Several columns hold dates (${choices}). Name the bars' own "date".`);
}

/** Values of other types are left for `readBars` to convert, or to refuse with the row at fault. */
function cellsOf(column: Column<unknown>): ArrayLike<unknown> {
  if (!(column.nullCount >= 0 && column.nullCount <= column.length)) throw new RangeError('more nulls than rows');
  const cells = column.toArray();
  if (!(cells instanceof Float64Array)) return cells;
  const isBounded = !cells.includes(Number.POSITIVE_INFINITY) && !cells.includes(Number.NEGATIVE_INFINITY);
  // A buffer of its own, or all of the body would travel with it.
  return isBounded ? cells.slice() : [...cells];
}
