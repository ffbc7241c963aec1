import type * as wire from '@wickwork/sdk/client';
import { SOURCES, VALUE_TYPES } from '@wickwork/sdk/engine';
import { z } from 'zod';
import { LONGEST_NAME } from '../../screen/alerts.ts';
import { OPS } from '../../screen/conditions.ts';
import { errorBody } from './answers.ts';
import { interval, name, params, symbol } from './fields.ts';
import { failure, values } from './live.ts';

const MOST_CONDITIONS = 32;
const MOST_SYMBOLS = 20_000;

const term = z.strictObject({
  name: name.optional(),
  params,
  output: z.string().max(200).optional().describe('The first, unless given'),
  source: z.enum(SOURCES).optional().describe('A column of the bars, in place of an indicator'),
});

const isOneTerm = ({ name, params, output, source }: z.output<typeof term>) =>
  source === undefined ? name !== undefined : [name, params, output].every((field) => field === undefined);
const ONE_TERM = 'Give either "name", with any "params" and "output", or "source"';

const condition = term
  .extend({
    op: z.enum(OPS),
    value: z.union([z.number(), z.boolean(), z.string().max(200), term.refine(isOneTerm, ONE_TERM)], {
      error: 'It must be a number, true or false, a label, { name, params?, output? } or { source: "close" }',
    }),
  })
  .refine(isOneTerm, ONE_TERM) as z.ZodType<wire.ScreenCondition>;

const conditions = {
  interval: interval.optional().describe('Resamples the bars'),
  where: z.array(condition).min(1).max(MOST_CONDITIONS).describe('All of them must hold'),
};

export const title = z.string().trim().min(1).max(LONGEST_NAME);

export const screenRequest = z.strictObject({
  symbols: z.array(symbol).max(MOST_SYMBOLS).optional().describe('All that you can read, unless given'),
  ...conditions,
});

export const screenResult: z.ZodType<wire.ScreenResult> = z
  .object({
    labels: z.array(z.string()).describe('The keys of "values", in the order of the conditions'),
    valueTypes: z.record(z.string(), z.enum(VALUE_TYPES)),
    interval: interval.optional(),
    screened: z.int(),
    matches: z.array(z.object({ symbol: z.string(), date: z.number(), values })),
    failures: z.array(z.object({ symbol: z.string() }).and(errorBody)),
  })
  .meta({ id: 'ScreenResult' });

export const savedScreen: z.ZodType<wire.SavedScreen> = screenRequest
  .extend({ name: z.string(), updatedAt: z.number() })
  .meta({ id: 'SavedScreen' });

export const alertRequest = z.strictObject({
  name: title.optional().describe('The conditions in words, unless given'),
  symbol,
  ...conditions,
});

export const alert: z.ZodType<wire.Alert> = alertRequest
  .extend({
    id: z.int(),
    name: z.string(),
    enabled: z.boolean(),
    failing: z.boolean(),
    lastFailure: failure.extend({ at: z.number() }).nullable(),
    lastFiredAt: z.number().nullable(),
    createdAt: z.number(),
  })
  .meta({ id: 'Alert' });

export const firing: z.ZodType<wire.AlertFiring> = z
  .object({
    id: z.int(),
    alertId: z.int(),
    name: z.string(),
    symbol: z.string(),
    interval: interval.optional(),
    date: z.number().describe('Of the bar that closed'),
    firedAt: z.number(),
    values,
  })
  .meta({ id: 'AlertFiring' });
