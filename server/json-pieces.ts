// JSON that is made bit by bit, because two million bars are too many for one string or one turn of the event loop.
import { type RunResult, toJsonValue } from '@wickwork/sdk/client';
import type { Table } from '@wickwork/sdk/engine';

const ITEMS_PER_BIT = 8192;

export function* arrayJson(length: number, itemAt: (index: number) => unknown): Generator<string> {
  yield '[';
  for (let start = 0; start < length; start += ITEMS_PER_BIT) {
    const items: unknown[] = [];
    for (let i = start; i < Math.min(length, start + ITEMS_PER_BIT); i++) items.push(itemAt(i));
    yield (start > 0 ? ',' : '') + JSON.stringify(items).slice(1, -1);
  }
  yield ']';
}

/** An object of the `plain` fields, then of those whose JSON comes in bits. */
export function* objectJson(long: Record<string, Iterable<string>>, plain: object = {}): Generator<string> {
  const start = JSON.stringify(plain).slice(0, -1);
  let comma = start === '{' ? '' : ',';
  yield start;
  for (const [name, bits] of Object.entries(long)) {
    yield `${comma}${JSON.stringify(name)}:`;
    yield* bits;
    comma = ',';
  }
  yield '}';
}

export function* listJson(items: Iterable<Iterable<string>>): Generator<string> {
  let comma = '';
  yield '[';
  for (const bits of items) {
    yield comma;
    yield* bits;
    comma = ',';
  }
  yield ']';
}

export const columnJson = (values: Float64Array) => arrayJson(values.length, (i) => values[i]);

export function runJson({ dates, outputs, ...rest }: RunResult): Generator<string> {
  const columns = Object.entries(outputs).map(([name, values]) => {
    const output = rest.spec.outputs[name];
    return [name, arrayJson(values.length, (i) => toJsonValue(values[i], output))];
  });
  return objectJson({ dates: columnJson(dates), outputs: objectJson(Object.fromEntries(columns)) }, rest);
}

export function rowsJson(table: Table): Generator<string> {
  const columns = table.names.map((name) => [name, table.column(name)] as const);
  return arrayJson(table.length, (i) => Object.fromEntries(columns.map(([name, values]) => [name, values[i]])));
}

export function columnsJson(table: Table): Generator<string> {
  return objectJson(Object.fromEntries(table.names.map((name) => [name, columnJson(table.column(name))])));
}
