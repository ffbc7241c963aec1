// What a backtest and a sweep take. The services check it themselves, since the library and the command have no route before them.
import { WickworkError } from '@wickwork/sdk';
import { INTERVALS, toEpoch } from '@wickwork/sdk/engine';
import { z } from 'zod';

const MOST_SYMBOLS = 500;

const date = z
  .union([z.number(), z.string().max(40)])
  .refine((given) => !Number.isNaN(toEpoch(given)), 'It must be epoch milliseconds or ISO text such as "2024-01-31"');
const basisPoints = z.number().min(0).lt(10_000).default(0);

const fields = z.strictObject({
  name: z.string().min(1).max(200).optional().describe('A saved strategy: NAME, owner/NAME or owner/NAME@3'),
  source: z.string().optional().describe('A strategy’s source, in place of a name'),
  symbols: z.array(z.string().min(1).max(48)).min(1).max(MOST_SYMBOLS).optional().describe('The symbols to trade'),
  bars: z.unknown().optional().describe('Bars to trade in place of stored ones, as for /run'),
  params: z.unknown().optional().meta({ type: 'object', description: 'By name; the rest take their defaults' }),
  interval: z.enum(INTERVALS).optional().describe('Resamples the stored symbols'),
  from: date.optional().describe('The first date to trade; earlier bars warm the indicators up'),
  to: date.optional().describe('The last date to trade'),
  cash: z.number().positive().max(1e15).default(100_000),
  feeBps: basisPoints.describe('The fee on each fill, in basis points'),
  slippageBps: basisPoints.describe('Slippage on each market or stop fill, in basis points'),
  maxPoints: z.int().min(4).optional().describe('Thins the curves to this many dates; the metrics still use all'),
  allowLookAhead: z.boolean().default(false).describe('Runs it even if an indicator failed its look-ahead check'),
});

export const backtestRequest = fields
  .refine(({ name, source }) => (name === undefined) !== (source === undefined), 'Give either "name" or "source"')
  .refine(({ symbols, bars }) => symbols || bars !== undefined, 'Give "symbols", such as ["AAPL"], or "bars"')
  .refine(({ symbols = [], bars }) => bars === undefined || symbols.length < 2, '"bars" are those of one symbol')
  .refine(({ interval, bars }) => bars === undefined || !interval, '"interval" resamples stored "symbols", not "bars"');

const axis = z.union(
  [
    z.array(z.unknown()).min(1),
    z.strictObject({ from: z.number(), to: z.number(), step: z.number().positive().optional() }),
  ],
  { error: 'It must be a list of values, or { from, to, step } with a step above 0' },
);

export const sweepRequest = backtestRequest.safeExtend({
  grid: z.record(z.string().max(64), axis).describe('By param: the values to try, or { from, to, step }'),
});

export type CheckedRequest = z.output<typeof backtestRequest>;

export type CheckedGrid = z.output<typeof sweepRequest>['grid'];

export function readRequest<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const where = path.length > 0 ? `The field "${path.join('.')}"` : 'The request';
  throw new WickworkError('INVALID_REQUEST', `${where} is not valid. ${message.slice(0, 300)}.`);
}
