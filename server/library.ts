import { WickworkError } from '@wickwork/sdk';
import {
  type BacktestMethods,
  followSweep,
  type IndicatorMethods,
  isSymbolInput,
  type RunResult,
} from '@wickwork/sdk/client';
import { show } from '@wickwork/sdk/engine';
import { sweepJobs } from './backtest/sweeps.ts';
import { parseReference } from './registry/names.ts';
import { openServices } from './services.ts';
import { readSettings, type Settings, UNBOUNDED_QUEUE } from './settings.ts';

/** Any setting, such as `data` or `timeoutMs`. Without `data` the registry lives in memory. */
export interface RegistryOptions extends Partial<Settings> {
  /** The user to act as. Without it: the first admin, who can also name any other user's plugin. */
  user?: string;
}

/** A registry in this process. While it is idle, it does not keep the process from exiting. */
export interface LocalRegistry extends IndicatorMethods, BacktestMethods {
  close(): Promise<void>;
}

export async function openLocalRegistry({ user, ...settings }: RegistryOptions): Promise<LocalRegistry> {
  const services = openServices(readSettings({ ...UNBOUNDED_QUEUE, ...settings }));
  try {
    const caller = services.users.localCaller(user);
    const { catalogue, authoring, runs } = services.registry;
    const sweeps = sweepJobs(services.sweeps, caller);
    return {
      register: (source, options) => authoring.save(caller, source, options),
      unregister: async (name) => authoring.remove(caller, parseReference(name)),
      list: async () => structuredClone(catalogue.indicators(caller)),
      get: async (name) => structuredClone(catalogue.indicator(caller, name)),
      run: async (name, bars, params) => ownCopy(await runs.run(caller, name, bars, params), bars),
      preview: async (source, bars, params) => ownCopy(await runs.preview(caller, source, bars, params), bars),
      async runMany(indicators, bars) {
        const calls = listOf('indicators', indicators).map((call) =>
          call && typeof call === 'object' ? call : { name: call },
        );
        return (await runs.runMany(caller, calls, bars)).map((result) => ownCopy(result, bars));
      },
      async runBatch(name, series, params) {
        const results = await runs.runBatch(caller, name, listOf('series', series), params);
        return results.map((result, i) => (result.error ? result : ownCopy(result, series[i])));
      },
      async backtest(request, options) {
        const result = await services.backtests.run(caller, request, options?.signal as AbortSignal | undefined);
        return { ...result, spec: structuredClone(result.spec), dates: result.dates.slice() };
      },
      sweep: (request, options) => followSweep(sweeps, request, options),
      sweeps,
      close: services.close,
    };
  } catch (error) {
    await services.close();
    throw error;
  }
}

/** A caller may do as they like with a result, so it must not share its dates with the cache of stored bars. */
function ownCopy(result: RunResult, input: unknown): RunResult {
  return isSymbolInput(input) ? { ...result, dates: result.dates.slice() } : result;
}

function listOf<Item>(what: string, items: readonly Item[]): readonly Item[] {
  if (Array.isArray(items)) return items;
  throw new WickworkError('INVALID_REQUEST', `The ${what} must be an array, not ${show(items)}.`);
}
