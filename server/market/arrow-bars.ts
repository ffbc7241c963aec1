import { type Column, type Table, Type, tableFromIPC } from '@uwdata/flechette';
import { type Columns, WickworkError } from '@wickwork/sdk';
import { COLUMNS, readBars } from '@wickwork/sdk/engine';

const TEMPORAL: readonly number[] = [Type.Date, Type.Timestamp];

/** Reads bars from an Arrow IPC stream or file. Columns are found by name, in any case, and the others are ignored. */
export function readArrowBars(bytes: Uint8Array): Columns {
  try {
    // A copy, since Arrow's buffers are read in place and so must be aligned.
    const table = tableFromIPC(new Uint8Array(bytes));
    // A row takes at least a bit of each column. Only a table that lies about its length could have more.
    if (table.numRows > 8 * bytes.length) throw new RangeError('It claims more rows than it holds.');
    const found = COLUMNS.flatMap((name) => {
      const column = named(table, name) ?? (name === 'date' ? onlyTemporal(table) : undefined);
      return column ? [[name, cellsOf(column)]] : [];
    });
    return readBars(Object.fromEntries(found));
  } catch (error) {
    if (error instanceof WickworkError) throw error;
    const { message } = error as Error;
    const reason = /codec/i.test(message) ? 'It is compressed. Write it with no compression.' : message.slice(0, 200);
    throw new WickworkError('INVALID_BARS', `The body cannot be read as Arrow IPC: ${reason}`);
  }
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
  const cells = column.toArray();
  // Its own buffer, or all of the body would travel with it.
  return cells instanceof Float64Array ? cells.slice() : cells;
}
