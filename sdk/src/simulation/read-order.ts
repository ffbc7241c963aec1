// Each field of what a strategy hands over is read once and copied, so that it cannot change an order once placed.
import { didYouMean } from '../engine/names.ts';
import { isRecord, show } from '../engine/show.ts';
import type { Exits, Level, Offset, Order } from '../orders.ts';

const TERMS = ['symbol', 'limit', 'stop', 'validBars'];
const EXITS = ['profitTarget', 'stopLoss', 'trailingStop', 'timeoutBars'];
const ENTRY = ['quantity', 'equityFraction', 'lotSize', ...TERMS, ...EXITS];

export interface OrderFields extends Pick<Order, 'action' | 'quantity' | 'equityFraction' | 'limit' | 'stop'> {
  symbol: unknown;
  lotSize?: number;
  validBars?: number;
  exits?: Exits;
}

const RULES = {
  price: ['a finite number', Number.isFinite],
  size: ['a number of at least 0', (value: number) => Number.isFinite(value) && value >= 0],
  positive: ['a number above 0', (value: number) => Number.isFinite(value) && value > 0],
  share: ['a fraction from 0 to 1 (0.5 is half)', (value: number) => value >= 0 && value <= 1],
  bars: ['a whole number of at least 1', (value: number) => Number.isInteger(value) && value >= 1],
} as const;

export function readOrder(action: Order['action'], given: unknown = {}): OrderFields {
  const call = `ctx.${action}()`;
  const fields = readFields(call, given, action === 'close' ? TERMS : ENTRY);
  const number = (name: string, rule: keyof typeof RULES) => readNumber(call, name, fields[name], rule);
  const order: OrderFields = {
    action,
    symbol: fields.symbol,
    quantity: number('quantity', 'size'),
    equityFraction: number('equityFraction', 'share'),
    lotSize: number('lotSize', 'positive'),
    limit: number('limit', 'price'),
    stop: number('stop', 'price'),
    validBars: number('validBars', 'bars'),
    exits: exitsIn(call, fields),
  };
  if (action !== 'close' && (order.quantity === undefined) === (order.equityFraction === undefined))
    throw new RangeError(`${call} takes one size, such as { quantity: 10 } or { equityFraction: 0.5 }.`);
  if (order.lotSize !== undefined && order.quantity !== undefined)
    throw new RangeError(`${call} takes a lotSize only with an equityFraction.`);
  if (order.limit !== undefined && order.stop !== undefined)
    throw new RangeError(`${call} takes a limit or a stop, not both. To protect an entry, give it a stopLoss.`);
  // No price falls by more than all of it, so such an exit would silently never fire.
  for (const name of action === 'buy' ? (['stopLoss', 'trailingStop'] as const) : (['profitTarget'] as const)) {
    const level = order.exits?.[name];
    if (level && 'fraction' in level) readNumber(call, `${name}.fraction`, level.fraction, 'share');
  }
  return order;
}

export function readExits(given: unknown): { symbol: unknown; exits: Exits | undefined } {
  const fields = readFields('ctx.setExits()', given, ['symbol', ...EXITS]);
  return { symbol: fields.symbol, exits: exitsIn('ctx.setExits()', fields) };
}

export function readFields(call: string, given: unknown, known: readonly string[]): Record<string, unknown> {
  if (!isRecord(given)) throw new TypeError(`${call} takes an object with ${known.join(', ')}, not ${show(given)}.`);
  const fields = { ...given };
  const stray = Object.keys(fields).find((name) => !known.includes(name));
  if (stray === undefined) return fields;
  throw new RangeError(`${call} has no field ${show(stray)}.${didYouMean(stray, known)} It takes ${known.join(', ')}.`);
}

function exitsIn(call: string, fields: Record<string, unknown>): Exits | undefined {
  if (EXITS.every((name) => fields[name] === undefined)) return undefined;
  const level = (name: string, kinds: string[]) => readLevel(call, name, fields[name], kinds);
  return {
    profitTarget: level('profitTarget', ['fraction', 'distance', 'price']),
    stopLoss: level('stopLoss', ['fraction', 'distance', 'price']),
    trailingStop: level('trailingStop', ['fraction', 'distance']) as Offset | undefined,
    timeoutBars: readNumber(call, 'timeoutBars', fields.timeoutBars, 'bars'),
  };
}

function readLevel(call: string, name: string, given: unknown, kinds: string[]): Level | undefined {
  if (given === undefined) return undefined;
  const entries = isRecord(given) ? Object.entries(given) : [];
  const [kind = '', value] = entries[0] ?? [];
  if (entries.length !== 1 || !kinds.includes(kind) || value === undefined) {
    const forms = kinds.map((known) => `{ ${known} }`).join(' or ');
    const shown = isRecord(given)
      ? `{ ${entries.map(([key, held]) => `${key}: ${show(held)}`).join(', ')} }`
      : show(given);
    throw new RangeError(`The ${name} of ${call} must be ${forms}, such as { fraction: 0.05 }, not ${shown}.`);
  }
  return { [kind]: readNumber(call, `${name}.${kind}`, value, kind === 'price' ? 'price' : 'positive') } as Level;
}

function readNumber(call: string, name: string, value: unknown, rule: keyof typeof RULES): number | undefined {
  const [expected, fits] = RULES[rule];
  if (value === undefined || (typeof value === 'number' && fits(value))) return value;
  const hint = Number.isNaN(value) ? ' An indicator has no value until it has warmed up.' : '';
  throw new RangeError(`The ${name} of ${call} must be ${expected}, not ${show(value)}.${hint}`);
}
