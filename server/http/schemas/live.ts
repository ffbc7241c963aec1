import type * as wire from '@wickwork/sdk/client';
import { ERROR_CODES } from '@wickwork/sdk/engine';
import { z } from 'zod';
import { interval, jsonText, name, params, paramsText, symbol } from './fields.ts';

/** Their queries must fit in a request's 16 KB of headers too. */
const MOST_INDICATORS = 32;

export const liveQuery = z
  .strictObject({
    symbol,
    interval: interval.optional().describe('Resamples the symbol'),
    name: name.optional(),
    params: paramsText,
    indicators: jsonText(z.array(z.strictObject({ name, params })).max(MOST_INDICATORS))
      .optional()
      .describe('In place of name and params: JSON, such as [{"name":"RSI"},{"name":"SMA","params":{"period":50}}]'),
    from: z.coerce.number().optional().describe('The date of the last bar that you have, in epoch milliseconds'),
  })
  .refine((query) => !(query.name && query.indicators), 'Give either "name" or "indicators"')
  .refine((query) => query.name || query.params === undefined, '"params" needs a "name"');

export const values = z.record(z.string(), z.union([z.number(), z.boolean(), z.string(), z.null()]));

export const failure = z.object({ code: z.enum(ERROR_CODES), message: z.string() });

const price = z.number().nullable().optional();
const bar = z.object({ date: z.number(), open: price, high: price, low: price, close: price, volume: price });

export const liveUpdate: z.ZodType<wire.LiveUpdate> = z
  .object({
    symbol: z.string(),
    interval: interval.optional(),
    bar,
    closed: z.boolean(),
    values,
    bars: z.array(bar),
    indicators: z.array(
      z.object({
        name: z.string(),
        owner: z.string().nullable(),
        version: z.int().nullable(),
        values,
        points: z.array(z.object({ date: z.number(), values })),
        error: failure.optional(),
      }),
    ),
    reload: z.boolean(),
  })
  .meta({ id: 'LiveUpdate' });

/** The answer of a route that streams. `schema` is that of its events' data. */
export const eventStream = (description: string, schema: z.ZodType) => ({
  200: { description, content: { 'text/event-stream': { schema } } },
});
