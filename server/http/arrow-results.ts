import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Batch,
  batchType,
  bool,
  Column,
  columnFromArray,
  type DataType,
  dictionary,
  field,
  float64,
  Table,
  TimeUnit,
  tableToIPC,
  timestamp,
  utf8,
} from '@uwdata/flechette';
import type { OutputInfo } from '@wickwork/sdk';
import type { RunResult } from '@wickwork/sdk/client';

export const ARROW_STREAM = 'application/vnd.apache.arrow.stream';
export const ARROW_TYPES = [ARROW_STREAM, 'application/vnd.apache.arrow.file'];

/**
 * A run as an Arrow IPC stream, in pieces: `date`, then a column for each output, null where there is no value.
 * The rest of the result is JSON in the schema's metadata, under `wickwork`.
 */
export async function resultArrow({ dates, outputs, ...rest }: RunResult): Promise<Uint8Array[]> {
  const columns = new Map([['date', dateColumn(dates)]]);
  for (const [name, values] of Object.entries(outputs)) {
    columns.set(name, outputColumn(values, rest.spec.outputs[name]));
    // A long column takes milliseconds of this thread, which others need too.
    await nextTurn();
  }
  const fields = [...columns].map(([name, { type }]) => field(name, type));
  const table = new Table({ fields, metadata: new Map([['wickwork', JSON.stringify(rest)]]) }, [...columns.values()]);

  const pieces: Uint8Array[] = [];
  const write = (bytes: Uint8Array) => void pieces.push(bytes);
  tableToIPC(table, { sink: { write, pad: (count) => write(new Uint8Array(count)), finish: () => null } });
  return pieces;
}

function dateColumn(dates: Float64Array): Column<unknown> {
  const words = new Int32Array(2 * dates.length);
  for (let i = 0; i < dates.length; i++) {
    const date = Math.floor(dates[i]);
    words[2 * i] = date;
    words[2 * i + 1] = Math.floor(date / 2 ** 32);
  }
  const [type, values] = [timestamp(TimeUnit.MILLISECOND, 'UTC'), new BigInt64Array(words.buffer)];
  return new Column([batchOf(type, { length: dates.length, nullCount: 0, validity: new Uint8Array(0), values })]);
}

function outputColumn(values: Float64Array, { valueType, labels }: OutputInfo): Column<unknown> {
  const { bits: validity, count } = bitsOf(values, (value) => !Number.isNaN(value));
  const shape = { length: values.length, nullCount: values.length - count, validity };
  if (valueType === 'BOOLEAN')
    return new Column([batchOf(bool(), { ...shape, values: bitsOf(values, (value) => value === 1).bits })]);
  if (!labels) return new Column([batchOf(float64(), { ...shape, values })]);

  const type = dictionary(utf8());
  const keys = batchOf(type, { ...shape, values: new Int32Array(values) });
  return new Column([Object.assign(keys, { dictionary: columnFromArray([...labels], type.dictionary) })]);
}

type Buffers = Omit<ConstructorParameters<typeof Batch>[0], 'type'>;

function batchOf(type: DataType, buffers: Buffers): Batch<unknown> {
  return new (batchType(type))({ ...buffers, type });
}

/** A bit for each value, set where the test holds, and how many are set. */
function bitsOf(values: Float64Array, test: (value: number) => boolean): { bits: Uint8Array; count: number } {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const bit = Number(test(values[i]));
    bits[i >> 3] |= bit << (i & 7);
    count += bit;
  }
  return { bits, count };
}
