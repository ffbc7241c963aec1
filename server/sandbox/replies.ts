// A runner hosts strangers' code, so the server checks all that it says.
import { COLUMNS } from '@wickwork/sdk/engine';
import { z } from 'zod';
import {
  type DescribeAnswer,
  FAILURE_CODES,
  LONGEST_MESSAGE,
  LONGEST_STACK,
  type Reply,
  type RunAnswer,
} from './protocol.ts';

export const failureSchema = z.object({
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
  z.object({ failure: failureSchema }),
]);

export const runAnswerSchema: z.ZodType<RunAnswer> = z.object({
  cases: z.array(
    z.union([
      z.object({ logs, infinities: z.int().nonnegative(), offsets: z.record(z.string().max(64), z.int()) }),
      z.object({ logs, failure: failureSchema }),
    ]),
  ),
  read: z.array(z.enum(COLUMNS)).max(COLUMNS.length),
});
