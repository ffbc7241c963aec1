import type { Interval, OutputInfo, ValueType } from '@wickwork/sdk';
import type {
  CatalogueEntry,
  IndicatorCall,
  JsonValue,
  ScreenCondition,
  ScreenOp,
  ScreenRequest,
  ScreenTerm,
} from '@wickwork/sdk/client';
import { isInterval, isRecord, nameKey } from '@wickwork/sdk/engine';
import { formatCompact, formatNumber, formatPercent, NO_VALUE } from '../../format.ts';
import { chartPath, writeCall } from '../../paths.ts';

export const OP_WORDS: Record<ScreenOp, string> = {
  '>': 'is above',
  '>=': 'is at least',
  '<': 'is below',
  '<=': 'is at most',
  '==': 'is',
  crossesOver: 'crosses over',
  crossesUnder: 'crosses under',
};

export const FIRST_CONDITION: ScreenCondition = { name: 'RSI', op: '>', value: 50 };

export function termOf({ op, value, ...term }: ScreenCondition): ScreenTerm {
  return term;
}

export function entryOf(term: ScreenTerm, catalogue: readonly CatalogueEntry[] = []): CatalogueEntry | undefined {
  return 'name' in term ? catalogue.find(({ name }) => nameKey(name) === nameKey(term.name)) : undefined;
}

/** What a term's values are. Nothing for a column of the bars. */
export function outputOf(term: ScreenTerm, catalogue?: readonly CatalogueEntry[]): OutputInfo | undefined {
  const outputs = entryOf(term, catalogue)?.spec.outputs ?? {};
  return 'name' in term && term.output ? outputs[term.output] : Object.values(outputs)[0];
}

/** The values that an `ENUM` or a `BOOLEAN` can be compared with. */
export const choicesOf = (output?: OutputInfo): readonly (string | boolean)[] | undefined =>
  output?.labels ?? (output?.valueType === 'BOOLEAN' ? [true, false] : undefined);

/** The condition about another term, with as much of its comparison as still makes sense. */
export function about(
  term: ScreenTerm,
  output: OutputInfo | undefined,
  { op, value }: ScreenCondition,
): ScreenCondition {
  const choices = choicesOf(output);
  if (choices) return { ...term, op: '==', value: choices.find((choice) => choice === value) ?? choices[0] };
  return typeof value === 'number' || typeof value === 'object'
    ? { ...term, op, value }
    : { ...term, op: '>', value: 0 };
}

function describeTerm(term: ScreenTerm): string {
  if ('source' in term) return term.source;
  const params = Object.entries(term.params ?? {}).map(
    ([name, value]) => `${name} ${typeof value === 'object' ? Object.values(value)[0] : value}`,
  );
  return term.name + (params.length > 0 ? `(${params.join(', ')})` : '') + (term.output ? `.${term.output}` : '');
}

/** `RSI(period 7) is below 30 and close is above SMA`. */
export function describeConditions(where: readonly ScreenCondition[]): string {
  const describe = ({ op, value, ...term }: ScreenCondition) =>
    `${describeTerm(term)} ${OP_WORDS[op]} ${typeof value === 'object' ? describeTerm(value) : value}`;
  return where.map(describe).join(' and ');
}

/** A value that a condition read. */
export function formatReading(value: JsonValue | undefined, type?: ValueType): string {
  if (typeof value !== 'number') return String(value ?? NO_VALUE);
  if (type === 'PERCENT') return formatPercent(value);
  return type !== 'PRICE' && Math.abs(value) >= 1e6 ? formatCompact(value) : formatNumber(value);
}

/** A symbol's chart, with the indicators that the conditions read. */
export function chartOf(symbol: string, interval: Interval | undefined, where: readonly ScreenCondition[]): string {
  const calls = where
    .flatMap((condition) => [termOf(condition), condition.value])
    .flatMap((term): IndicatorCall[] => (typeof term === 'object' && 'name' in term ? [term] : []));
  return chartPath({
    symbol,
    interval,
    indicators: [...new Map(calls.map((call) => [writeCall(call), call])).values()],
  });
}

export function writeRequest({ where, symbols = [], interval }: ScreenRequest): URLSearchParams {
  const query = new URLSearchParams({ where: JSON.stringify(where), ...(interval && { interval }) });
  for (const symbol of symbols) query.append('symbol', symbol);
  return query;
}

const isTerm = (term: unknown) =>
  isRecord(term) && ('source' in term ? typeof term.source === 'string' : typeof term.name === 'string');

const isCondition = (each: unknown): each is ScreenCondition =>
  isRecord(each) &&
  isTerm(each) &&
  Object.hasOwn(OP_WORDS, String(each.op)) &&
  (isTerm(each.value) || ['number', 'string', 'boolean'].includes(typeof each.value));

/** Nothing, unless the URL holds conditions that the builder can show. */
export function readRequest(query: URLSearchParams): ScreenRequest | undefined {
  try {
    const where: unknown = JSON.parse(query.get('where') ?? '');
    if (!Array.isArray(where) || where.length === 0 || !where.every(isCondition)) return undefined;
    const [symbols, interval] = [query.getAll('symbol'), query.get('interval')];
    return {
      where,
      symbols: symbols.length > 0 ? symbols : undefined,
      interval: isInterval(interval) ? interval : undefined,
    };
  } catch {
    return undefined;
  }
}
