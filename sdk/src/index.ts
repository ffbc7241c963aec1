export type { Bars, Feed, Values } from './bars.ts';
export type { Bar, BarInput, BarsInput, ColumnName, Columns, ColumnsInput, DateInput, Source } from './columns.ts';
export { toBars } from './engine/bars-view.ts';
export { type Diagnostic, type ErrorCode, type Remedy, WickworkError } from './errors.ts';
export {
  type DatedValue,
  defineIndicator,
  Indicator,
  type IndicatorContext,
  type IndicatorDefinition,
  type IndicatorResult,
  type Outputs,
  type OutputValues,
  type ParamsOf,
} from './indicator.ts';
export type { Interval } from './intervals.ts';
export type {
  Exits,
  Fill,
  FillReason,
  Level,
  Offset,
  OpenPosition,
  Order,
  OrderRequest,
  OrderTerms,
  RejectedOrder,
  Trade,
} from './orders.ts';
export {
  type IndicatorSource,
  type ParamInput,
  type ParamSpec,
  type ParamSpecs,
  type ParamsInput,
  type ParamValue,
  type ParamValues,
  param,
  type SymbolSource,
} from './params.ts';
export type { BarSeries, Series } from './series.ts';
export type {
  IndicatorInfo,
  IndicatorSpec,
  OutputInfo,
  OutputSpec,
  PlotStyle,
  PluginInfo,
  PluginSpec,
  ValueType,
} from './spec.ts';
export {
  type BarsChoice,
  defineStrategy,
  type Schedule,
  type StrategyContext,
  type StrategyDefinition,
} from './strategy.ts';
export type { Condition, Operand } from './ta/arguments.ts';
export { ta } from './ta/index.ts';
export type { MaType } from './ta/ma-types.ts';
export type { Bands, MacdLines, StochasticLines } from './ta/outputs.ts';
