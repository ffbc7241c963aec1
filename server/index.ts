// The library's entry. It imports no addon itself, so that an older Node gets the message below instead of a crash.
import type { LocalRegistry, RegistryOptions } from './library.ts';

export type { Bar, BarsInput, Diagnostic, ErrorCode, IndicatorInfo, ParamsInput, Remedy } from '@wickwork/sdk';
export { WickworkError } from '@wickwork/sdk';
export type {
  BacktestMetrics,
  BacktestRequest,
  BacktestResult,
  BatchResult,
  CatalogueEntry,
  Check,
  RunInput,
  RunResult,
  SavedVersion,
  Sweep,
  SweepRequest,
  SweepRow,
  Trade,
} from '@wickwork/sdk/client';
export type { LocalRegistry, RegistryOptions };

const OLDEST_NODE = 24;

if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  throw new Error(
    `Wickwork needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}. ` +
      'It brings its own: start your script with "npx node", or from an npm script.',
  );
}

/**
 * Opens a registry in this process.
 *
 *     const registry = await openRegistry({ data: './data' });
 *     const { dates, outputs } = await registry.run('RSI', { symbol: 'AAPL' }, { period: 7 });
 */
export async function openRegistry(options: RegistryOptions = {}): Promise<LocalRegistry> {
  const { openLocalRegistry } = await import('./library.ts');
  return openLocalRegistry(options);
}
