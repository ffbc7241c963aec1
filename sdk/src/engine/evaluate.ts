import { WickworkError } from '../errors.ts';
import type { IndicatorContext, IndicatorDefinition, Outputs } from '../indicator.ts';
import { INTERVAL_MS } from '../intervals.ts';
import type { IndicatorSource, ParamValue, ParamValues, SymbolSource } from '../params.ts';
import type { IndicatorInfo, PluginInfo } from '../spec.ts';
import { viewOf } from './bars-view.ts';
import { offsetOf } from './describe.ts';
import { type Dataset, feedOf, isOwnSymbol, join, pick, seriesOf, stepOf } from './feeds.ts';
import { didYouMean, nameKey, symbolKey } from './names.ts';
import { type ReadResult, readResult } from './read-result.ts';
import { intervalOf, type ResolvedParams, resolveParams } from './resolve-params.ts';
import { show } from './show.ts';

/** How many indicators may feed one another through `source`, below the one that was called. */
export const MAX_SOURCE_DEPTH = 4;

/** An indicator that is ready to run. */
export interface Runnable {
  spec: IndicatorInfo;
  builtIn: boolean;
  /** Gives the definition. A plugin's module is evaluated anew each time, so that it keeps nothing. */
  load(): IndicatorDefinition;
  /** The custom indicators that it may call, by `nameKey`. */
  uses: ReadonlyMap<string, Runnable>;
}

export interface Evaluation extends ReadResult {
  /** The display offset of each output that has one, for these params. */
  offsets: Record<string, number>;
}

/** The indicators that one piece of code can call by name. */
export interface Scope {
  /** Custom indicators by `nameKey`. */
  custom: ReadonlyMap<string, Runnable>;
  findBuiltIn(name: string): Runnable | undefined;
  builtInNames(): string[];
}

/** Runs an indicator on some data. `scope` is that of its caller, who may name other indicators as sources. */
export function evaluate(indicator: Runnable, given: unknown, data: Dataset, scope: Scope, depth = 0): Evaluation {
  const resolved = resolveParams(indicator.spec, given);
  const bars = viewOf(data.table, !indicator.builtIn);
  const params: Record<string, ParamValue> = {};
  for (const [name, value] of Object.entries(resolved)) {
    if (typeof value === 'object') {
      // A chained source becomes one more column, so that `bars[params.source]` reads it like any other.
      params[name] = `source:${name}`;
      Object.defineProperty(bars, `source:${name}`, { value: readSource(value, data, scope, depth + 1) });
    } else params[name] = value;
  }

  const definition = indicator.load();
  const offsets = offsetsOf(definition, params);
  const context = contextOf(indicator.spec, resolved, data, { ...scope, custom: indicator.uses });
  return { ...readResult(definition.computeSeries(params, bars, context), indicator.spec, data.table), offsets };
}

export function findInScope(name: string, scope: Scope): Runnable {
  const found = typeof name === 'string' ? (scope.custom.get(nameKey(name)) ?? scope.findBuiltIn(name)) : undefined;
  if (found) return found;
  const hint = didYouMean(String(name), [...scope.custom.keys(), ...scope.builtInNames()]);
  throw new RangeError(`No built-in is named ${show(name)}, and spec.uses does not list it.${hint}`);
}

/** The name of the output that a caller means: the named one in any case, else the first. */
export function outputName(spec: IndicatorInfo, wanted: string | undefined): string {
  const names = Object.keys(spec.outputs);
  if (wanted === undefined) return names[0];
  const name = names.includes(wanted) ? wanted : names.find((known) => known.toLowerCase() === wanted.toLowerCase());
  if (name !== undefined) return name;
  throw new WickworkError('INVALID_PARAMS', `${spec.name} has no output ${show(wanted)}. It has ${names.join(', ')}.`);
}

export function checkSourceDepth(depth: number): void {
  if (depth > MAX_SOURCE_DEPTH)
    throw new WickworkError('INVALID_PARAMS', `Sources can be chained at most ${MAX_SOURCE_DEPTH} deep.`);
}

/** The other symbols and outside series that a plugin reads with these params. */
export function declaredData(
  spec: PluginInfo,
  params: Readonly<ResolvedParams>,
): { symbols: string[]; series: string[] } {
  const valuesOf = (type: string) =>
    Object.keys(spec.params).flatMap((name) => (spec.params[name].type === type ? [String(params[name])] : []));
  return {
    symbols: [...spec.symbols, ...valuesOf('SYMBOL')].map(symbolKey),
    series: [...spec.series, ...valuesOf('SERIES')].map(symbolKey),
  };
}

function readSource(source: IndicatorSource | SymbolSource, data: Dataset, scope: Scope, depth: number): Float64Array {
  if ('symbol' in source) return feedOf(data, { symbol: source.symbol })[source.column ?? 'close'];
  checkSourceDepth(depth);
  const inner = findInScope(source.name, scope);
  return evaluateInner(inner, source.params, data, scope, depth)[outputName(inner.spec, source.output)];
}

/** An indicator that another one reads. If its `barInterval` is longer than the bars, it runs on those longer ones, lined up. */
function evaluateInner(indicator: Runnable, given: unknown, data: Dataset, scope: Scope, depth: number): Outputs {
  const interval = intervalOf(indicator.spec, resolveParams(indicator.spec, given));
  if (!interval || INTERVAL_MS[interval] <= stepOf(data)) return evaluate(indicator, given, data, scope, depth).outputs;
  const { market, visible } = join(data, { interval });
  const { outputs } = evaluate(indicator, given, { ...data, ...market }, scope, depth);
  return Object.fromEntries(Object.entries(outputs).map(([name, values]) => [name, pick(values, visible)]));
}

function offsetsOf({ spec }: IndicatorDefinition, params: ParamValues): Record<string, number> {
  const offsets: Record<string, number> = {};
  for (const [name, output] of Object.entries(spec.outputs ?? {})) {
    const offset = offsetOf(output, params);
    if (offset && Number.isSafeInteger(offset)) offsets[name] = offset;
  }
  return offsets;
}

function contextOf(spec: IndicatorInfo, params: ResolvedParams, data: Dataset, scope: Scope): IndicatorContext {
  const checkDeclared = (field: 'symbols' | 'series', name: string) => {
    if (typeof name === 'string' && declaredData(spec, params)[field].includes(symbolKey(name))) return;
    throw new RangeError(`${show(name)} is not declared. Add it to spec.${field}, or take it as a param.`);
  };
  return {
    symbol: data.symbol,
    timeZone: data.timeZone,
    run: (name, given): Outputs => evaluateInner(findInScope(name, scope), given, data, scope, 0),
    bars({ symbol, interval } = {}) {
      if (symbol !== undefined && !(typeof symbol === 'string' && isOwnSymbol(data, symbol)))
        checkDeclared('symbols', symbol);
      return feedOf(data, { symbol, interval });
    },
    series(name) {
      checkDeclared('series', name);
      return seriesOf(data, name);
    },
  };
}
