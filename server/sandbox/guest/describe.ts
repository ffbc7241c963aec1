import { WickworkError } from '@wickwork/sdk';
import { hasHandlers, isRecord, readStrategy, show } from '@wickwork/sdk/engine';
import { type DescribeAnswer, type DescribeTask, NOT_DATA } from '../protocol.ts';
import { setClock } from './clock.ts';
import { capturedLogs } from './console.ts';
import { failureOf } from './failure.ts';
import { loadPlugin } from './modules.ts';
import { seedRandom } from './random.ts';

const LARGEST_SPEC = 100_000;
const DEEPEST_SPEC = 8;

export function describe({ hash }: DescribeTask): DescribeAnswer {
  setClock(0);
  seedRandom(1);
  try {
    const plugin = loadPlugin(hash);
    if (plugin.computeSeries === undefined && hasHandlers(plugin))
      return { kind: 'strategy', spec: plainSpec(readStrategy(plugin).spec) };
    if (typeof plugin.computeSeries !== 'function') {
      throw new WickworkError(
        'INVALID_SPEC',
        'Its default export has no computeSeries(params, bars) function, nor a strategy’s onBar(ctx).',
      );
    }
    return { kind: 'indicator', spec: plainSpec(plugin.spec) };
  } catch (thrown) {
    return { failure: failureOf(thrown), logs: capturedLogs() };
  }
}

/** Copies a spec as plain data for the server to check, calling `warmup` and `offset` with the default params. */
function plainSpec(spec: unknown): unknown {
  const params = isRecord(spec) && isRecord(spec.params) ? Object.entries(spec.params) : [];
  const defaults = Object.fromEntries(
    params.map(([name, param]) => [name, isRecord(param) ? param.default : undefined]),
  );
  let size = 0;

  const copy = (value: unknown, key: string, depth: number): unknown => {
    size += key.length + (typeof value === 'string' ? value.length : 8);
    if (size > LARGEST_SPEC || depth > DEEPEST_SPEC)
      throw new WickworkError('INVALID_SPEC', 'Its spec is too large, or contains itself.');
    if (typeof value === 'function' && key === (depth === 1 ? 'warmup' : 'offset'))
      return copy(value(defaults), '', depth);
    if (
      value === undefined ||
      value === null ||
      typeof value === 'string' ||
      typeof value === 'boolean' ||
      Number.isFinite(value)
    )
      return value;
    if (Array.isArray(value)) return Array.from(value, (item) => copy(item, '', depth + 1));
    if (!isRecord(value) || value instanceof Promise) return { [NOT_DATA]: show(value) };
    return Object.fromEntries(Object.keys(value).map((field) => [field, copy(value[field], field, depth + 1)]));
  };
  return copy(spec, '', 0);
}
