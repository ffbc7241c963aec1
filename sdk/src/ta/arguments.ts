import type { Bars, Values } from '../bars.ts';
import { newColumn } from '../column-memory.ts';
import { isList, show } from '../engine/show.ts';
import { TimeZone } from '../time-zone.ts';

/** A column of `Bars`. */
export type BarColumn = Exclude<keyof Bars, keyof (readonly unknown[])>;

/** A series, or one number that stands for every bar. */
export type Operand = Values | number;

/** A series that holds on the bars where it is true, or a number other than 0. */
export type Condition = Values | readonly (boolean | null | undefined)[];

// In all of these, `caller` is the name of the `ta` function whose argument is read.
const refuse = (caller: string, name: string, expected: string, value: unknown) =>
  new RangeError(`ta.${caller}: ${name} must be ${expected}, not ${show(value)}.`);

/** A series as a column. A `Float64Array` is not copied, so never write to the result or return it. */
export function toSeries(caller: string, values: Values | Condition, name = 'values'): Float64Array {
  if (values instanceof Float64Array) return values;
  if (!isList(values)) throw refuse(caller, name, 'a series such as bars.close', values);
  const column = newColumn(values.length);
  for (let i = 0; i < column.length; i++) {
    const value = values[i] ?? Number.NaN;
    if (typeof value !== 'number' && typeof value !== 'boolean')
      throw refuse(caller, `${name}[${i}]`, 'a number or null', value);
    column[i] = Number(value);
  }
  return column;
}

/** Several series as columns of one length. A number among them is repeated for every bar. */
export function toAligned<Name extends string>(
  caller: string,
  operands: Record<Name, Operand | Condition>,
): Record<Name, Float64Array> {
  const names = Object.keys(operands) as Name[];
  const columns = {} as Record<Name, Float64Array>;
  let first: Name | undefined;
  for (const name of names) {
    const operand: Operand | Condition = operands[name];
    if (typeof operand === 'number') continue;
    columns[name] = toSeries(caller, operand, name);
    first ??= name;
    if (columns[name].length !== columns[first].length) {
      throw new RangeError(
        `ta.${caller}: ${name} has ${columns[name].length} values, but ${first} has ${columns[first].length}.`,
      );
    }
  }
  if (first === undefined) throw refuse(caller, names.join(' or '), 'a series such as bars.close', operands[names[0]]);
  for (const name of names) columns[name] ??= newColumn(columns[first].length).fill(operands[name] as number);
  return columns;
}

/** The named columns of some bars, checked to be of one length. No other column is read. */
export function toColumns<Name extends BarColumn>(
  caller: string,
  bars: NoInfer<Pick<Bars, Name>>,
  ...names: Name[]
): Record<Name, Float64Array> {
  const columns = {} as Record<Name, Values>;
  for (const name of names) {
    const column = bars?.[name];
    if (!isList(column)) throw refuse(caller, 'bars', `the bars themselves, with a ${name} column`, bars);
    columns[name] = column;
  }
  return toAligned(caller, columns);
}

/** Throws unless each is a whole number of at least `min`: `checkPeriods('macd', { fastPeriod, slowPeriod })`. */
export function checkPeriods(caller: string, periods: Record<string, number>, min = 1): void {
  for (const [name, value] of Object.entries(periods)) {
    if (!(Number.isSafeInteger(value) && value >= min))
      throw refuse(caller, name, `a whole number of at least ${min}`, value);
  }
}

/** Throws unless each is a finite number within the bounds. */
export function checkNumbers(
  caller: string,
  numbers: Record<string, number>,
  min = Number.NEGATIVE_INFINITY,
  max = Number.POSITIVE_INFINITY,
): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && value >= min && value <= max) continue;
    const atLeast = Number.isFinite(min) ? `a number of at least ${min}` : 'a finite number';
    throw refuse(caller, name, Number.isFinite(max) ? `a number from ${min} to ${max}` : atLeast, value);
  }
}

/** Throws unless each is one of `choices`. */
export function checkChoices(caller: string, given: Record<string, string>, choices: readonly string[]): void {
  for (const [name, value] of Object.entries(given)) {
    if (!choices.includes(value)) throw refuse(caller, name, `one of ${choices.join(', ')}`, value);
  }
}

/** The calendar of a named time zone. */
export function toTimeZone(caller: string, timeZone: string): TimeZone {
  try {
    return new TimeZone(timeZone);
  } catch {
    throw refuse(caller, 'timeZone', 'a time zone such as "America/New_York"', timeZone);
  }
}
