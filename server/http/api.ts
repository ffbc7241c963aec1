import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Caller } from '../accounts/caller.ts';
import type { Outbox } from './outbox.ts';

export const API_PREFIX = '/api/v1';

/** A Fastify instance whose routes are typed by their zod schemas. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route that is not `public`. */
    caller: Caller;
  }

  interface FastifyInstance {
    outbox: Outbox;
  }

  interface FastifyContextConfig {
    /** Works without signing in. */
    public?: boolean;
    /** The allowance of the caller's that a request is counted against. */
    rate?: 'runs' | 'saves';
  }
}
