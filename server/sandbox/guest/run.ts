import { evaluate, findInScope, newColumn } from '@wickwork/sdk/engine';
import { cutOutputs } from '../cuts.ts';
import type { CaseAnswer, RunAnswer, RunTask } from '../protocol.ts';
import { setClock } from './clock.ts';
import { capturedLogs } from './console.ts';
import { failureOf } from './failure.ts';
import { seedRandom } from './random.ts';
import { BlockReader, scopeOf, unpackIndicators } from './unpacking.ts';

export function run(task: RunTask, block: ArrayBuffer): [RunAnswer, ArrayBuffer] {
  const indicators = unpackIndicators(task.indicators);
  const scope = scopeOf(task.sources, indicators);
  const target = typeof task.target === 'number' ? indicators[task.target] : findInScope(task.target, scopeOf([], []));
  const reader = new BlockReader(block);
  const cases: CaseAnswer[] = [];
  const columns: Float64Array[] = [];

  for (const { params, data, now, seed, cut } of task.cases) {
    setClock(now);
    seedRandom(seed);
    try {
      const { outputs: whole, infinities, offsets } = evaluate(target, params, reader.dataset(data), scope);
      const { outputs, sums } = cutOutputs(whole, cut);
      columns.push(...Object.values(outputs));
      cases.push({ infinities, offsets, sums, logs: capturedLogs() });
    } catch (thrown) {
      cases.push({ failure: failureOf(thrown), logs: capturedLogs() });
    }
    if (reader.lacking) return [{ cases: [], read: [...reader.read] }, new ArrayBuffer(0)];
  }

  try {
    return [{ cases, read: [...reader.read] }, joined(columns)];
  } catch (thrown) {
    const failure = failureOf(thrown);
    return [{ cases: cases.map(({ logs }) => ({ failure, logs })), read: [...reader.read] }, new ArrayBuffer(0)];
  }
}

/** Each output owns its buffer, so a lone one needs no copy. */
function joined(columns: Float64Array[]): ArrayBuffer {
  if (columns.length === 1) return columns[0].buffer as ArrayBuffer;
  const block = newColumn(columns.reduce((sum, column) => sum + column.length, 0));
  let offset = 0;
  for (const column of columns) {
    block.set(column, offset);
    offset += column.length;
  }
  return block.buffer;
}
