// What the backtest routes answer, for the OpenAPI document. Each is tied to the client's type.
import type { ParamInput } from '@wickwork/sdk';
import type * as wire from '@wickwork/sdk/client';
import { ERROR_CODES, FILL_REASONS } from '@wickwork/sdk/engine';
import { z } from 'zod';
import { openPositionSchema, orderSchema, rejectedOrderSchema } from '../../sandbox/replies.ts';
import { usedParams, versionRef } from './answers.ts';
import { interval } from './fields.ts';

const anObject = <Type>(description: string) => z.any().meta({ type: 'object', description }) as z.ZodType<Type>;
const figure = z.number().nullable();
const curve = z.array(z.number());

const curveMetrics = z.object({
  finalEquity: z.number(),
  totalReturn: z.number(),
  cagr: figure,
  volatility: figure,
  sharpe: figure,
  sortino: figure,
  calmar: figure,
  maxDrawdown: z.number(),
});

const metrics: z.ZodType<wire.BacktestMetrics> = curveMetrics
  .extend({
    trades: z.int(),
    winRate: figure,
    profitFactor: figure,
    fees: z.number(),
    rejectedOrders: z.int(),
    buyAndHold: curveMetrics,
  })
  .meta({ id: 'BacktestMetrics' });

const trade: z.ZodType<wire.Trade> = openPositionSchema
  .omit({ lastPrice: true })
  .extend({ exitDate: z.number(), exitPrice: z.number(), exitReason: z.enum(FILL_REASONS) })
  .meta({ id: 'Trade' });

const subject = z.object({
  name: z.string(),
  owner: z.string().nullable(),
  version: z.int().nullable(),
  spec: anObject<wire.BacktestSubject['spec']>('The strategy’s spec'),
  uses: z.array(versionRef),
  lookAhead: z.array(versionRef).describe('The indicators that failed their look-ahead check'),
  request: anObject<wire.BacktestRequest>('The body for /backtests that runs it again'),
});

export const backtestResult: z.ZodType<wire.BacktestResultJson> = subject
  .extend({
    params: usedParams,
    symbols: z.array(z.string()),
    interval: interval.optional(),
    trades: z.array(trade),
    openPositions: z.array(openPositionSchema),
    openOrders: z.array(orderSchema),
    rejectedOrders: z.array(rejectedOrderSchema),
    metrics,
    dates: curve,
    equity: curve,
    drawdown: curve,
    buyAndHold: curve,
    warnings: z.array(z.string()),
    logs: z.array(z.string()),
    elapsedMs: z.number(),
  })
  .meta({ id: 'BacktestResult' });

const error = z.object({ code: z.enum(ERROR_CODES), message: z.string() }).optional();

export const sweepSummary = subject.extend({
  id: z.string(),
  status: z.enum(['running', 'done', 'cancelled', 'failed']),
  error,
  grid: anObject<Record<string, ParamInput[]>>('The values of each swept param'),
  total: z.int(),
  completed: z.int(),
  createdAt: z.number(),
}) satisfies z.ZodType<wire.SweepSummary>;

export const sweep: z.ZodType<wire.Sweep> = sweepSummary
  .extend({ rows: z.array(z.object({ index: z.int(), params: usedParams, metrics: metrics.optional(), error })) })
  .meta({ id: 'Sweep' });
