/**
 * What runs indicators: the server and the sandbox are built on this. It is not for plugins,
 * and unlike the SDK's other entries it may change in any release.
 */
export { newColumn, onNewColumn } from '../column-memory.ts';
export { COLUMNS, SOURCES } from '../columns.ts';
export { ERROR_CODES } from '../errors.ts';
export { DAY, INTERVAL_MS, INTERVALS, isInterval } from '../intervals.ts';
export { FILL_REASONS } from '../orders.ts';
export { MOST_TRADES } from '../simulation/account.ts';
export { MOST_REJECTIONS, MOST_WAITING_ORDERS } from '../simulation/broker.ts';
export { hasHandlers, readStrategy } from '../simulation/handlers.ts';
export type { NamedMarket } from '../simulation/instrument.ts';
export type { BacktestData, Seclude } from '../simulation/readings.ts';
export { SeriesView } from '../simulation/series-view.ts';
export { type Ledger, simulate, type Terms } from '../simulation/simulate.ts';
export { countBefore, timelineOf } from '../simulation/timeline.ts';
export { PLOT_STYLES, VALUE_TYPES } from '../spec.ts';
export { TimeZone } from '../time-zone.ts';
export { barLength } from './bar-length.ts';
export { viewOf } from './bars-view.ts';
export { builtInNames, builtIns, findBuiltIn } from './built-ins.ts';
export { countUpTo, showDate, toEpoch } from './dates.ts';
export { defaultParams, describeIndicator, describePlugin, type SettledSpec, settle } from './describe.ts';
export {
  checkSourceDepth,
  declaredData,
  type Evaluation,
  evaluate,
  findInScope,
  MAX_SOURCE_DEPTH,
  outputName,
  type Runnable,
  type Scope,
} from './evaluate.ts';
export { closingTimes, type Dataset, type Joined, join, type Market, seriesOf, stepOf } from './feeds.ts';
export { didYouMean, nameKey, symbolKey } from './names.ts';
export { readBars } from './read-bars.ts';
export { checkRange, readResult } from './read-result.ts';
export { resample } from './resample.ts';
export {
  expectation,
  intervalOf,
  paramKey,
  type ResolvedParams,
  readParam,
  resolveParams,
  withInterval,
} from './resolve-params.ts';
export { isList, isRecord, show } from './show.ts';
export { between, columnsOf, head, lastDateOf, lazyTable, partsOf, type Table, tableOf, valueAt } from './table.ts';
