// A runner hosts strangers' code, so the server checks all that it says.
import type { OpenPosition, Order, RejectedOrder } from '@wickwork/sdk';
import { COLUMNS, MOST_REJECTIONS, MOST_WAITING_ORDERS } from '@wickwork/sdk/engine';
import { z } from 'zod';
import {
  type BacktestAnswer,
  type DescribeAnswer,
  FAILURE_CODES,
  LONGEST_MESSAGE,
  LONGEST_STACK,
  type Reply,
  type RunAnswer,
} from './protocol.ts';

const failureSchema = z.object({
  code: z.enum(FAILURE_CODES),
  message: z.string().max(LONGEST_MESSAGE),
  stack: z.string().max(LONGEST_STACK),
});

const logs = z.array(z.string());
const ended = { elapsedMs: z.number().nonnegative(), retire: z.boolean() };

export const replySchema: z.ZodType<Reply> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('answer'), answer: z.string(), ...ended }),
  z.object({ type: z.literal('stopped'), failure: failureSchema, logs, ...ended }),
]);

export const describeAnswerSchema: z.ZodType<DescribeAnswer> = z.union([
  z.object({ kind: z.enum(['indicator', 'strategy']), spec: z.unknown().optional() }),
  z.object({ failure: failureSchema, logs }),
]);

export const runAnswerSchema: z.ZodType<RunAnswer> = z.object({
  cases: z.array(
    z.union([
      z.object({
        logs,
        infinities: z.int().nonnegative(),
        offsets: z.record(z.string().max(64), z.int()),
        sums: z.array(z.array(z.int32()).max(2)),
      }),
      z.object({ logs, failure: failureSchema }),
    ]),
  ),
  read: z.array(z.enum(COLUMNS)).max(COLUMNS.length),
});

const symbol = z.string().max(200);

export const orderSchema = z.object({
  id: z.int(),
  symbol,
  action: z.enum(['buy', 'sell', 'close']),
  date: z.number(),
  quantity: z.number().optional(),
  equityFraction: z.number().optional(),
  limit: z.number().optional(),
  stop: z.number().optional(),
}) satisfies z.ZodType<Order>;

export const rejectedOrderSchema: z.ZodType<RejectedOrder> = orderSchema.extend({
  rejectedDate: z.number(),
  reason: z.string().max(200),
});

export const openPositionSchema = z.object({
  symbol,
  side: z.enum(['long', 'short']),
  quantity: z.number(),
  entryDate: z.number(),
  entryPrice: z.number(),
  lastPrice: z.number(),
  fees: z.number(),
  pnl: z.number(),
}) satisfies z.ZodType<OpenPosition>;

export const backtestAnswerSchema: z.ZodType<BacktestAnswer> = z.union([
  z.object({
    logs,
    books: z.object({
      openPositions: z.array(openPositionSchema),
      openOrders: z.array(orderSchema).max(MOST_WAITING_ORDERS),
      rejectedOrders: z.array(rejectedOrderSchema).max(MOST_REJECTIONS),
      rejectedCount: z.int().nonnegative(),
      fees: z.number(),
    }),
  }),
  z.object({ logs, failure: failureSchema }),
]);
