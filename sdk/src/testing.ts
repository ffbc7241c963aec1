import type { BarsInput, DateInput } from './columns.ts';
import { builtInNames, findBuiltIn } from './engine/built-ins.ts';
import { describeIndicator, settle } from './engine/describe.ts';
import { evaluate, type Runnable } from './engine/evaluate.ts';
import { nameKey, symbolKey } from './engine/names.ts';
import { readBars } from './engine/read-bars.ts';
import { tableOf } from './engine/table.ts';
import type { Indicator, IndicatorDefinition, Outputs } from './indicator.ts';
import type { ParamsInput } from './params.ts';

/** An indicator's default export, in either form. */
export type IndicatorExport = IndicatorDefinition | (new () => Indicator);

/** What a server would supply from its registry and its stored data. */
export interface Surroundings {
  /** The custom indicators that `ctx.run` may call. */
  uses?: readonly IndicatorExport[];
  symbols?: Readonly<Record<string, BarsInput>>;
  series?: Readonly<Record<string, readonly { date: DateInput; value: number }[]>>;
  timeZone?: string;
}

/**
 * Runs an indicator in this process, for a unit test. Params and the result are checked as a server checks them,
 * but there is no sandbox: use it on your own code only.
 */
export function runIndicator(
  indicator: IndicatorExport,
  bars: BarsInput,
  params: ParamsInput = {},
  { uses = [], symbols = {}, series = {}, timeZone = 'UTC' }: Surroundings = {},
): { dates: Float64Array; outputs: Outputs } {
  const custom = new Map<string, Runnable>();
  const runnable = (exported: IndicatorExport): Runnable => {
    const load = () => definitionOf(exported);
    return { spec: describeIndicator(settle(load().spec)), builtIn: false, load, uses: custom };
  };
  for (const used of uses.map(runnable)) custom.set(nameKey(used.spec.name), used);

  const marketOf = (input: BarsInput) => ({ table: tableOf(readBars(input)), timeZone });
  const data = {
    ...marketOf(bars),
    symbols: new Map(Object.entries(symbols).map(([name, input]) => [symbolKey(name), marketOf(input)])),
    series: new Map(
      Object.entries(series).map(([name, points]) => [
        symbolKey(name),
        marketOf(points.map(({ date, value }) => ({ date, close: value }))).table,
      ]),
    ),
  };
  const { outputs } = evaluate(runnable(indicator), params, data, { custom, findBuiltIn, builtInNames });
  return { dates: data.table.column('date'), outputs };
}

function definitionOf(exported: IndicatorExport): IndicatorDefinition {
  if (typeof exported !== 'function') return exported;
  const instance = new exported();
  return {
    spec: instance.getIndicatorSpec(),
    computeSeries: (params, bars, ctx) => instance.computeSeries(params, bars, ctx),
  };
}
