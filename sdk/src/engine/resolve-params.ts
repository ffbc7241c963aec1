import { SOURCES, type Source } from '../columns.ts';
import { WickworkError } from '../errors.ts';
import { INTERVALS, type Interval } from '../intervals.ts';
import type {
  FloatParam,
  IndicatorSource,
  IntegerParam,
  ParamInput,
  ParamSpec,
  ParamsInput,
  SymbolSource,
} from '../params.ts';
import type { PluginInfo } from '../spec.ts';
import { didYouMean } from './names.ts';
import { isRecord, show } from './show.ts';

/** Every param of a spec, checked and under its declared name. A source may still name another indicator or symbol. */
export type ResolvedParams = Record<string, ParamInput>;

const LONGEST_TEXT = 1000;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Param names match ignoring case and underscores, and TA-Lib's `timeperiod` means `period`. */
export function paramKey(name: string): string {
  const key = name.toLowerCase().replaceAll('_', '');
  return key === 'timeperiod' ? 'period' : key;
}

/** Fills in defaults and checks the rest. Numbers and booleans may be text, as a command line or a query gives them. */
export function resolveParams(spec: Pick<PluginInfo, 'name' | 'params'>, given: unknown = {}): ResolvedParams {
  const invalid = (message: string) => new WickworkError('INVALID_PARAMS', message);
  if (!isRecord(given))
    throw invalid(`The params of ${spec.name} must be an object such as { period: 14 }, not ${show(given)}.`);

  const names = Object.keys(spec.params);
  const resolved: ResolvedParams = Object.fromEntries(names.map((name) => [name, spec.params[name].default]));
  const givenAs = new Map<string, string>();
  for (const [spelling, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const name = names.find((declared) => paramKey(declared) === paramKey(spelling));
    if (name === undefined) {
      const known = names.length > 0 ? `It takes ${names.join(', ')}.` : 'It takes none.';
      throw invalid(`${spec.name} has no param ${show(spelling)}.${didYouMean(spelling, names)} ${known}`);
    }
    if (givenAs.has(name))
      throw invalid(`The param "${name}" of ${spec.name} is given twice, as "${givenAs.get(name)}" and "${spelling}".`);
    givenAs.set(name, spelling);

    const read = readParam(spec.params[name], value);
    if (read === undefined)
      throw invalid(
        `The param "${name}" of ${spec.name} must be ${expectation(spec.params[name])}, not ${show(value)}.`,
      );
    resolved[name] = read;
  }
  return resolved;
}

/** The first `barInterval` param that resamples. */
function intervalParamOf(spec: Pick<PluginInfo, 'params'>): string | undefined {
  return Object.entries(spec.params).find(
    ([, param]) => param.type === 'BAR_INTERVAL' && param.resample !== false,
  )?.[0];
}

/** The interval that the params ask for a stored symbol to be resampled to. */
export function intervalOf(spec: Pick<PluginInfo, 'params'>, params: ResolvedParams): Interval | undefined {
  const name = intervalParamOf(spec);
  return INTERVALS.find((interval) => name !== undefined && interval === params[name]);
}

/** The params as they are once a request has chosen the interval itself. */
export function withInterval(
  spec: Pick<PluginInfo, 'params'>,
  params: ResolvedParams,
  interval: Interval | undefined,
): ResolvedParams {
  const name = intervalParamOf(spec);
  return name === undefined || interval === undefined ? params : { ...params, [name]: interval };
}

/** The value in its proper form, or `undefined` when the param does not take it. */
export function readParam(param: ParamSpec, value: unknown): ParamInput | undefined {
  switch (param.type) {
    case 'INTEGER':
    case 'FLOAT':
      return readNumber(param, value);
    case 'BOOLEAN':
      if (value === 'true' || value === 'false') return value === 'true';
      return typeof value === 'boolean' ? value : undefined;
    case 'STRING':
      return param.choices ? readChoice(param.choices, value) : readText(value);
    case 'BAR_INTERVAL':
      return INTERVALS.find((interval) => interval === value);
    case 'SOURCE':
      return isRecord(value) ? readChainedSource(value) : readChoice(SOURCES, value);
    case 'SYMBOL':
    case 'SERIES':
      return readText(value)?.trim() || undefined;
  }
}

/** What a param takes, in words that follow "must be". */
export function expectation(param: ParamSpec): string {
  switch (param.type) {
    case 'INTEGER':
      return `a whole number${range(param)}`;
    case 'FLOAT':
      return `a number${range(param)}`;
    case 'BOOLEAN':
      return 'true or false';
    case 'STRING':
      return param.choices ? `one of ${param.choices.join(', ')}` : `text of at most ${LONGEST_TEXT} characters`;
    case 'BAR_INTERVAL':
      return `one of ${INTERVALS.join(', ')}`;
    case 'SOURCE':
      return `one of ${SOURCES.join(', ')}, or { name, params?, output? }, or { symbol, column? }`;
    case 'SYMBOL':
      return 'a symbol such as "SPX"';
    case 'SERIES':
      return 'the name of an outside series';
  }
}

function range({ min, max }: IntegerParam | FloatParam): string {
  if (min === undefined) return max === undefined ? '' : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

function readNumber(param: IntegerParam | FloatParam, value: unknown): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  if (typeof number !== 'number') return undefined;
  const fits = param.type === 'INTEGER' ? Number.isSafeInteger(number) : Number.isFinite(number);
  return fits && number >= (param.min ?? number) && number <= (param.max ?? number) ? number : undefined;
}

function readText(value: unknown): string | undefined {
  return typeof value === 'string' && value.length <= LONGEST_TEXT ? value : undefined;
}

function readChoice<Choice extends string>(choices: readonly Choice[], value: unknown): Choice | undefined {
  if (typeof value !== 'string') return undefined;
  return (
    choices.find((choice) => choice === value) ?? choices.find((choice) => choice.toLowerCase() === value.toLowerCase())
  );
}

function readChainedSource(value: Record<string, unknown>): IndicatorSource | SymbolSource | undefined {
  const hasOnly = (...keys: string[]) => Object.keys(value).every((key) => keys.includes(key));
  const { name, params, output, symbol, column = 'close' } = value;
  if (typeof symbol === 'string') {
    const source: Source | undefined = readChoice(SOURCES, column);
    return source && hasOnly('symbol', 'column') ? { symbol, column: source } : undefined;
  }
  if (typeof name !== 'string' || !hasOnly('name', 'params', 'output')) return undefined;
  if (!(params === undefined || isRecord(params)) || !(output === undefined || typeof output === 'string'))
    return undefined;
  // The inner params are checked when the inner indicator is looked up.
  return { name, params: params as ParamsInput | undefined, output };
}
