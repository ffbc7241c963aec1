import { newColumn } from '../column-memory.ts';
import { WickworkError } from '../errors.ts';
import type { Outputs } from '../indicator.ts';
import type { IndicatorInfo, OutputInfo } from '../spec.ts';
import { nextGap } from '../ta/kernels/gaps.ts';
import { countUpTo, showDate, toEpoch } from './dates.ts';
import { isList, isRecord, show } from './show.ts';
import type { Table } from './table.ts';

export interface ReadResult {
  /** Fresh columns, which the indicator holds no reference to. */
  outputs: Outputs;
  /** How many values were infinite. JSON and charts have no such number, so they count as no value. */
  infinities: number;
}

const invalid = (message: string) => new WickworkError('INVALID_RESULT', message);

const SHAPES = 'one value a bar (a Float64Array or an array), or an array of { date, value }';

/** Turns whatever `computeSeries` returned into a column for each declared output, or says what was expected. */
export function readResult(result: unknown, spec: Pick<IndicatorInfo, 'outputs'>, bars: Table): ReadResult {
  const read: ReadResult = { outputs: {}, infinities: 0 };
  for (const [name, values] of byOutput(result, Object.keys(spec.outputs))) {
    const column = readOutput(values, name, spec.outputs[name], bars);
    read.infinities += clearInfinities(column);
    checkRange(column, name, spec.outputs[name]);
    read.outputs[name] = column;
  }
  return read;
}

function byOutput(result: unknown, names: string[]): [string, unknown][] {
  const expected = names.length === 1 ? SHAPES : `a record of the outputs ${names.join(', ')}`;
  if (isList(result) && names.length === 1) return [[names[0], result]];
  if (result instanceof Promise)
    throw invalid(`computeSeries returned a promise. It cannot be async; it must return ${expected}.`);
  if (!isRecord(result)) throw invalid(`computeSeries must return ${expected}, but it returned ${show(result)}.`);

  const returned = Object.keys(result);
  const undeclared = returned.find((name) => !names.includes(name));
  if (undeclared !== undefined) {
    throw invalid(
      `computeSeries returned an output ${show(undeclared)} that spec.outputs does not declare. It must return ${expected}.`,
    );
  }
  const missing = names.find((name) => !returned.includes(name));
  if (missing !== undefined)
    throw invalid(`computeSeries returned no output "${missing}". It must return ${expected}.`);
  return names.map((name) => [name, result[name]]);
}

function readOutput(values: unknown, name: string, output: OutputInfo, bars: Table): Float64Array {
  if (!isList(values)) throw invalid(`The output "${name}" must be ${SHAPES}, not ${show(values)}.`);
  if (Array.isArray(values) && isDated(values, bars.length)) return readDated(values, name, output, bars);
  if (values.length !== bars.length) {
    throw invalid(
      `The output "${name}" has ${values.length} values for ${bars.length} bars. Give one value a bar, with NaN or null where there is none.`,
    );
  }
  const column = newColumn(bars.length);
  if (values instanceof Float64Array) column.set(values);
  else for (let i = 0; i < column.length; i++) column[i] = readValue(values[i], i, name, output);
  return column;
}

/** An empty array is a signal that never fired. */
function isDated(values: unknown[], bars: number): boolean {
  for (let i = 0; i < Math.min(values.length, bars + 1); i++) {
    if (values[i] !== null && values[i] !== undefined) return isRecord(values[i]);
  }
  return values.length === 0;
}

function readDated(entries: unknown[], name: string, output: OutputInfo, bars: Table): Float64Array {
  const dates = bars.column('date');
  const column = newColumn(bars.length).fill(Number.NaN);
  const seen = new Uint8Array(bars.length);
  let bar = -1;
  for (const [position, entry] of entries.entries()) {
    if (entry === null || entry === undefined) continue;
    const where = () => `Entry ${position} of the output "${name}"`;
    if (!isRecord(entry) || !('date' in entry && 'value' in entry))
      throw invalid(`${where()} must be { date, value }, not ${show(entry)} without them.`);
    const date = toEpoch(entry.date);
    if (Number.isNaN(date))
      throw invalid(`${where()} has the date ${show(entry.date)}. Use the bar's own date, in epoch milliseconds.`);
    bar = dates[bar + 1] === date ? bar + 1 : countUpTo(dates, date) - 1;
    if (dates[bar] !== date) throw invalid(`${where()} is dated ${showDate(date)}, but no bar starts then.`);
    if (seen[bar]) throw invalid(`${where()} is a second value for ${showDate(date)}.`);
    seen[bar] = 1;
    column[bar] = readValue(entry.value, bar, name, output);
  }
  return column;
}

function readValue(value: unknown, bar: number, name: string, output: OutputInfo): number {
  if (typeof value === 'number') return value;
  if (value === null || value === undefined) return Number.NaN;
  if (typeof value === 'boolean' && output.valueType !== 'ENUM') return Number(value);
  const label = typeof value === 'string' ? (output.labels?.indexOf(value) ?? -1) : -1;
  if (label < 0) throw wrongValue(value, bar, name, output);
  return label;
}

function clearInfinities(column: Float64Array): number {
  let count = 0;
  for (let i = nextGap(column, 0); i < column.length; i = nextGap(column, i + 1)) {
    if (Number.isNaN(column[i])) continue;
    column[i] = Number.NaN;
    count++;
  }
  return count;
}

/** Throws unless every value of a `BOOLEAN` or an `ENUM` is one that it can have. */
export function checkRange(column: Float64Array, name: string, output: OutputInfo): void {
  const states = output.valueType === 'BOOLEAN' ? 2 : output.labels?.length;
  if (states === undefined) return;
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (!Number.isNaN(value) && !(Number.isInteger(value) && value >= 0 && value < states))
      throw wrongValue(value, i, name, output);
  }
}

function wrongValue(value: unknown, bar: number, name: string, { valueType, labels }: OutputInfo): WickworkError {
  const takes = labels ? `one of ${labels.join(', ')}` : valueType === 'BOOLEAN' ? 'true, false, 1 or 0' : 'a number';
  return invalid(
    `The output "${name}" is ${show(value)} at bar ${bar}, but its valueType ${valueType} takes ${takes}, or null.`,
  );
}
