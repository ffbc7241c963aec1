import type { Source } from './columns.ts';
import type { Interval } from './intervals.ts';

interface Described<Value> {
  default: Value;
  /** Shown beside the param in the editor and the catalogue. */
  description?: string;
}

interface Bounded extends Described<number> {
  min?: number;
  max?: number;
}

export interface IntegerParam extends Bounded {
  type: 'INTEGER';
}

export interface FloatParam extends Bounded {
  type: 'FLOAT';
}

export interface BooleanParam extends Described<boolean> {
  type: 'BOOLEAN';
}

export interface StringParam<Choice extends string = string> extends Described<Choice> {
  type: 'STRING';
  choices?: readonly Choice[];
}

export interface BarIntervalParam extends Described<Interval> {
  type: 'BAR_INTERVAL';
  /** `false` leaves the bars as they are, for a param that is meant for `ctx.bars({ interval })`. */
  resample?: boolean;
}

export interface SourceParam extends Described<Source> {
  type: 'SOURCE';
}

export interface SymbolParam extends Described<string> {
  type: 'SYMBOL';
}

export interface SeriesParam extends Described<string> {
  type: 'SERIES';
}

export type ParamSpec =
  IntegerParam | FloatParam | BooleanParam | StringParam | BarIntervalParam | SourceParam | SymbolParam | SeriesParam;

export type ParamSpecs = Readonly<Record<string, ParamSpec>>;

export type ParamValue<Param extends ParamSpec = ParamSpec> = Param extends { type: 'INTEGER' | 'FLOAT' }
  ? number
  : Param extends { type: 'BOOLEAN' }
    ? boolean
    : Param extends { type: 'BAR_INTERVAL' }
      ? Interval
      : Param extends { type: 'SOURCE' }
        ? Source
        : Param extends { choices?: readonly (infer Choice extends string)[] }
          ? Choice
          : string;

/** The params that a plugin is handed: every one present, checked, and under its declared name. */
export type ParamValues<Specs extends ParamSpecs = ParamSpecs> = {
  readonly [Name in keyof Specs]: ParamValue<Specs[Name]>;
};

/** Another indicator's output as a source: `{ name: 'OBV' }`. Without `output`, its first. */
export interface IndicatorSource {
  name: string;
  params?: ParamsInput;
  output?: string;
}

/** A column of another symbol as a source, `close` unless named. */
export interface SymbolSource {
  symbol: string;
  column?: Source;
}

export type ParamInput = number | boolean | string | IndicatorSource | SymbolSource;

/** Params as a caller gives them. Names match ignoring case and underscores; the rest take their defaults. */
export interface ParamsInput {
  readonly [name: string]: ParamInput | undefined;
}

type Options<Param> = Omit<Param, 'type'>;

/** Builders for `spec.params`. Each returns a plain object, such as `{ type: 'INTEGER', default: 14 }`. */
export const param = {
  /** A whole number, such as a period. */
  integer: (options: Options<IntegerParam>): IntegerParam => ({ type: 'INTEGER', ...options }),

  /** Any finite number. */
  float: (options: Options<FloatParam>): FloatParam => ({ type: 'FLOAT', ...options }),

  /** A switch. */
  boolean: (options: Options<BooleanParam>): BooleanParam => ({ type: 'BOOLEAN', ...options }),

  /** Text, or one of `choices`. */
  string: <const Choice extends string = string>(
    options: Described<NoInfer<Choice>> & { choices?: readonly Choice[] },
  ): StringParam<Choice> => ({ type: 'STRING', ...options }),

  /** The interval that a stored symbol is resampled to, `1d` by default. */
  barInterval: (options: Partial<Options<BarIntervalParam>> = {}): BarIntervalParam => ({
    type: 'BAR_INTERVAL',
    default: '1d',
    ...options,
  }),

  /** The series to read, as `bars[params.source]`: `close` by default. A caller may pass another indicator's output. */
  source: (options: Partial<Options<SourceParam>> = {}): SourceParam => ({
    type: 'SOURCE',
    default: 'close',
    ...options,
  }),

  /** Another symbol, to read with `ctx.bars({ symbol })`. */
  symbol: (options: Options<SymbolParam>): SymbolParam => ({ type: 'SYMBOL', ...options }),

  /** The name of outside data, to read with `ctx.series(name)`. */
  series: (options: Options<SeriesParam>): SeriesParam => ({ type: 'SERIES', ...options }),
};
