import { accountMethods, adminMethods } from './accounts.ts';
import { backtestMethods } from './backtests.ts';
import { indicatorMethods } from './indicators.ts';
import { seriesMethods, symbolMethods } from './market.ts';
import { pluginMethods } from './plugins.ts';
import { type ConnectOptions, Transport } from './transport.ts';
import { watchMethods } from './watch.ts';

export { type Diagnostic, type ErrorCode, type Remedy, WickworkError } from '../errors.ts';
export type { FillReason, OpenPosition, Order, RejectedOrder, Trade } from '../orders.ts';
export type { ApiToken, AuditEntry, Invitation, User } from './accounts.ts';
export * from './backtest-types.ts';
export { type BacktestMethods, followSweep, type SweepJobs, type SweepOptions } from './backtests.ts';
export { type CsvValue, csvCell, datedCsv, resultCsv, tableCsv, tradesCsv } from './csv.ts';
export type { IndicatorMethods } from './indicators.ts';
export type {
  BarsQuery,
  ImportOptions,
  ImportResult,
  ImportWarning,
  SymbolChange,
  SymbolInfo,
  Understood,
} from './market.ts';
export type * from './plugin-types.ts';
export { fromJsonValue, isSymbolInput, type JsonValue, type RunResultJson, toJsonValue } from './run-json.ts';
export type * from './run-types.ts';
export type { CallOptions, ConnectOptions, ErrorBody, FileContent } from './transport.ts';
export type * from './watch-types.ts';

/**
 * A client of a Wickwork server, with the same methods as the library's registry.
 *
 *     const wickwork = connect({ url: 'http://127.0.0.1:8080', token });
 *     const { dates, outputs } = await wickwork.run('RSI', { symbol: 'AAPL' }, { period: 7 });
 */
export function connect(options: ConnectOptions) {
  const http = new Transport(options);
  return {
    ...indicatorMethods(http),
    ...backtestMethods(http),
    ...watchMethods(http),
    plugins: pluginMethods(http),
    symbols: symbolMethods(http),
    series: seriesMethods(http),
    account: accountMethods(http),
    admin: adminMethods(http),
    /** A client holds nothing open. This is here so that code written for the library runs unchanged. */
    close: async (): Promise<void> => {},
  };
}

export type Client = ReturnType<typeof connect>;
