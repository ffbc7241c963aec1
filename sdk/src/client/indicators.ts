import { WickworkError } from '../errors.ts';
import type { ParamsInput } from '../params.ts';
import type { CatalogueEntry, SavedVersion, SaveOptions } from './plugin-types.ts';
import { fromRunJson, type RunResultJson, toInputJson } from './run-json.ts';
import type { BatchResult, IndicatorCall, RunInput, RunResult } from './run-types.ts';
import { type CallOptions, type ErrorBody, path, type Transport } from './transport.ts';

/** What the in-process library and the HTTP client both offer. */
export interface IndicatorMethods {
  /** Compiles, checks and stores a plugin as a new draft version. */
  register(source: string, options?: SaveOptions): Promise<SavedVersion>;
  /** Deletes a plugin with all its versions. */
  unregister(name: string): Promise<void>;
  /** The indicator that each bare name means. */
  list(): Promise<CatalogueEntry[]>;
  get(name: string): Promise<CatalogueEntry>;
  run(name: string, bars: RunInput, params?: ParamsInput, options?: CallOptions): Promise<RunResult>;
  /** Many indicators on one series. */
  runMany(indicators: readonly (IndicatorCall | string)[], bars: RunInput): Promise<RunResult[]>;
  /** One indicator on many series. */
  runBatch(name: string, series: readonly RunInput[], params?: ParamsInput): Promise<BatchResult[]>;
  /** Runs a source without saving it. */
  preview(source: string, bars: RunInput, params?: ParamsInput, options?: CallOptions): Promise<RunResult>;
}

export function indicatorMethods(http: Transport): IndicatorMethods {
  const runAt = async (route: string, json: object, options?: CallOptions) =>
    fromRunJson(await http.json<RunResultJson>('POST', route, { ...options, json }));

  return {
    register: (source, options) => http.json('POST', '/plugins', { json: { source, ...options } }),
    async unregister(name) {
      const [owner, bare] = name.includes('/')
        ? name.split('/', 2)
        : [(await http.json<{ name: string }>('GET', '/me')).name, name];
      await http.json('DELETE', path`/plugins/${owner}/${bare}`);
    },
    list: async () => (await http.json<{ indicators: CatalogueEntry[] }>('GET', '/indicators')).indicators,
    get: (name) => http.json('GET', path`/indicators/${name}`),
    run: (name, bars, params, options) => runAt('/run', { name, params, ...toInputJson(bars) }, options),
    preview: (source, bars, params, options) => runAt('/preview', { source, params, ...toInputJson(bars) }, options),
    async runMany(calls, bars) {
      const indicators = calls.map((call) => (typeof call === 'string' ? { name: call } : call));
      const { results } = await http.json<{ results: RunResultJson[] }>('POST', '/run-many', {
        json: { indicators, ...toInputJson(bars) },
      });
      return results.map(fromRunJson);
    },
    async runBatch(name, series, params) {
      const json = { name, params, series: series.map(toInputJson) };
      const { results } = await http.json<{ results: (RunResultJson | ErrorBody)[] }>('POST', '/run-batch', { json });
      return results.map((result) =>
        'error' in result
          ? { error: new WickworkError(result.error.code, result.error.message, result.error) }
          : fromRunJson(result),
      );
    },
  };
}
