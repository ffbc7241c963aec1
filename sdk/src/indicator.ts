import type { Bars, Feed } from './bars.ts';
import type { DateInput } from './columns.ts';
import type { Interval } from './intervals.ts';
import type { ParamSpecs, ParamsInput, ParamValues } from './params.ts';
import type { IndicatorSpec, OutputSpecs, ValueTypeInput } from './spec.ts';

/** A value on the bar that starts at `date`. A list of these may skip bars. */
export interface DatedValue<Value = number> {
  date: DateInput;
  value: Value | null;
}

/** One output: a value for each bar, or dated values. `NaN` and `null` mean no value. */
export type OutputValues<Value = number> =
  Float64Array | readonly (Value | null | undefined)[] | readonly DatedValue<Value>[];

/** Each output's column by name. Booleans are 1 and 0, an `ENUM` is its label's index, and no value is `NaN`. */
export type Outputs = Record<string, Float64Array>;

type Field<Spec, Key extends string, Otherwise> = Spec extends { readonly [K in Key]: infer Value } ? Value : Otherwise;

type ValueOf<Type, Labels> = Type extends 'BOOLEAN'
  ? boolean | number
  : Type extends 'ENUM'
    ? (Labels extends readonly (infer Label)[] ? Label : string) | number
    : number;

type Result<Type, Labels, Declared> = keyof Declared extends never
  ? OutputValues<ValueOf<Type, Labels>>
  : {
      readonly [Name in keyof Declared]: OutputValues<
        ValueOf<Field<Declared[Name], 'valueType', Type>, Field<Declared[Name], 'labels', Labels>>
      >;
    };

type AnyValues = OutputValues<number | boolean | string>;

/** Whatever an indicator may return. */
export type IndicatorResult = AnyValues | Readonly<Record<string, AnyValues>>;

/** What an indicator can reach besides its own bars. */
export interface IndicatorContext {
  /** The symbol of the bars, when they are a stored symbol's. */
  readonly symbol: string | undefined;
  /** The time zone that days, weeks and months are counted in. */
  readonly timeZone: string;
  /**
   * Runs a built-in, or a custom indicator named in `spec.uses`, on the same bars.
   *
   *     const { value } = ctx.run('RSI', { period: 7 });
   */
  run(name: string, params?: ParamsInput): Outputs;
  /** Another symbol (declared in the spec), a higher timeframe, or both. A bar shows only once it has closed. */
  bars(request: { symbol?: string; interval?: Interval }): Feed;
  /** Outside data (declared in the spec): its latest value as of each bar's date. */
  series(name: string): Float64Array;
}

/** An indicator, in the form that `defineIndicator` returns. */
export interface IndicatorDefinition<Params extends ParamSpecs = ParamSpecs, Returned = IndicatorResult> {
  readonly spec: IndicatorSpec<Params>;
  computeSeries(params: ParamValues<Params>, bars: Bars, ctx: IndicatorContext): Returned;
}

type Nothing = Record<never, never>;

/**
 * Declares an indicator. The types of `params` and of the result follow from the spec.
 *
 *     export default defineIndicator({
 *       spec: { name: 'MY_SMA', description: 'An average', params: { period: param.integer({ default: 20 }) }, valueType: 'PRICE' },
 *       computeSeries: (params, bars) => ta.sma(bars.close, params.period),
 *     });
 */
export function defineIndicator<
  Type extends ValueTypeInput,
  const Params extends ParamSpecs = Nothing,
  const Labels extends readonly string[] = readonly string[],
  const Declared extends OutputSpecs<Params> = Nothing,
>(definition: {
  spec: Omit<IndicatorSpec<Params>, 'valueType' | 'labels' | 'outputs'> & {
    /** `PRICE` is drawn on the price axis; `NUMBER`, `PERCENT` (0.25 shows as 25%), `BOOLEAN` and `ENUM` are not. */
    valueType: Type;
    /** The values of an `ENUM`. */
    labels?: Labels;
    /** Each output by name. Without it there is one output, `value`. */
    outputs?: Declared & OutputSpecs<NoInfer<Params>>;
  };
  /** Gives a value for each bar, from that bar and earlier ones alone. */
  computeSeries(
    params: ParamValues<Params>,
    bars: Bars,
    ctx: IndicatorContext,
  ): NoInfer<Result<Type, Labels, Declared>>;
}): IndicatorDefinition {
  // The spec's types have done their work on the body; the engine checks params and results against the spec itself.
  return definition as unknown as IndicatorDefinition;
}

/** The params of a spec that is declared apart, for the class form: `computeSeries(params: ParamsOf<typeof spec>, ...)`. */
export type ParamsOf<Spec> = Spec extends { params?: infer Params extends ParamSpecs } ? ParamValues<Params> : Nothing;

/** The class form of an indicator: `export default class extends Indicator`. A new instance serves each run. */
export abstract class Indicator {
  abstract getIndicatorSpec(): IndicatorSpec;
  /** Gives a value for each bar, from that bar and earlier ones alone. */
  abstract computeSeries(params: object, bars: Bars, ctx: IndicatorContext): IndicatorResult;
}
