import type { ParamSpecs, ParamValues } from './params.ts';

export const VALUE_TYPES = ['PRICE', 'NUMBER', 'PERCENT', 'BOOLEAN', 'ENUM'] as const;

/**
 * What a value means. `PRICE` is drawn on the price axis and the others in a pane;
 * `PERCENT` is a fraction (0.25 shows as 25%); an `ENUM` is one of its `labels`.
 */
export type ValueType = (typeof VALUE_TYPES)[number];

/** `DOLLAR` means `PRICE`, and `NUMERIC` means `NUMBER`. */
export type ValueTypeInput = ValueType | 'DOLLAR' | 'NUMERIC';

export const PLOT_STYLES = ['line', 'step', 'area', 'histogram', 'dots', 'markers', 'none'] as const;

/** `markers` marks each bar whose value is not 0: below the bar when positive, above it when negative. */
export type PlotStyle = (typeof PLOT_STYLES)[number];

export interface OutputSpec<Params extends ParamSpecs = ParamSpecs> {
  /** Its name in a chart's legend. */
  label?: string;
  /** The spec's `valueType` unless given. */
  valueType?: ValueTypeInput;
  /** The values of an `ENUM`. */
  labels?: readonly string[];
  /** `markers` for a `BOOLEAN`, else `line`, unless given. */
  plot?: PlotStyle;
  /** A CSS colour, such as `#2962ff` or `teal`. */
  color?: string;
  /** A colour for each of an `ENUM`'s labels. */
  colors?: readonly string[];
  /** Shades the band between this output and the named one. */
  fillTo?: string;
  /** Draws it this many bars to the right (negative: left). The values themselves stay on the bars that they are known at. */
  offset?: number | ((params: ParamValues<Params>) => number);
}

export type OutputSpecs<Params extends ParamSpecs = ParamSpecs> = Readonly<Record<string, OutputSpec<Params>>>;

/** What indicators and strategies both declare. */
export interface PluginSpec<Params extends ParamSpecs = ParamSpecs> {
  /** 1 to 64 letters, digits, spaces, `_` or `-`. Case and the choice of separator do not matter to callers. */
  name: string;
  description: string;
  /** Made with `param.integer(...)` and its siblings. */
  params?: Params;
  /** The custom indicators that `ctx.run` may call. Each is pinned to an exact version on save. */
  uses?: readonly string[];
  /** The other symbols that it reads, besides those in `param.symbol` params. */
  symbols?: readonly string[];
  /** The outside data that it reads, besides that in `param.series` params. */
  series?: readonly string[];
}

/** What an indicator is called, takes and gives. */
export interface IndicatorSpec<Params extends ParamSpecs = ParamSpecs> extends PluginSpec<Params> {
  valueType: ValueTypeInput;
  /** The values of an `ENUM`. */
  labels?: readonly string[];
  /** Each output by name. Without it there is one output, `value`. */
  outputs?: OutputSpecs<Params>;
  /** Its group in the catalogue. */
  category?: string;
  /** Reference lines, such as 30 and 70. */
  levels?: readonly number[];
  /** How many bars pass before every output has a value. */
  warmup?(params: ParamValues<Params>): number;
}

/** An output with its defaults filled in. `offset` is that of the default params. */
export interface OutputInfo {
  label: string;
  valueType: ValueType;
  plot: PlotStyle;
  labels?: readonly string[];
  color?: string;
  colors?: readonly string[];
  fillTo?: string;
  offset?: number;
}

/** A checked spec as plain data, as the registry stores it and the API gives it. */
export interface PluginInfo {
  name: string;
  description: string;
  params: ParamSpecs;
  uses: readonly string[];
  symbols: readonly string[];
  series: readonly string[];
}

/** `warmup` is that of the default params. */
export interface IndicatorInfo extends PluginInfo {
  valueType: ValueType;
  labels?: readonly string[];
  outputs: Readonly<Record<string, OutputInfo>>;
  category?: string;
  levels?: readonly number[];
  warmup?: number;
}
