import { WickworkError } from '@wickwork/sdk';
import type { FastifyReply } from 'fastify';
import { Turns } from '../turns.ts';

/** 256 MB of numbers. */
const MOST_VALUES = 2 ** 25;

/** Bounds the memory that one user's results hold, from when they are computed until that user has read them. */
export class Outbox {
  readonly #unread = new Map<number, number>();
  readonly #bulk = new Turns({ places: Number.POSITIVE_INFINITY, placesEach: 2, maxQueued: 64, maxWaitMs: 60_000 });

  /** For work that gathers many results: each user has two such under way at most. */
  gather<Result>({ request }: FastifyReply, work: () => Promise<Result>): Promise<Result> {
    return this.#bulk.take(request.caller.name, work);
  }

  /** Counts an answer of so many values as unread until its response ends. Refuses it if too much is unread already. */
  hold({ request, raw }: FastifyReply, values: number): void {
    const { id } = request.caller;
    const unread = this.#unread.get(id) ?? 0;
    if (unread > 0 && unread + values > MOST_VALUES) {
      throw new WickworkError(
        'RATE_LIMITED',
        'Your earlier answers are large, and are still being read. Try again shortly.',
        { retryAfterSeconds: 1 },
      );
    }
    if (raw.destroyed) return;
    this.#unread.set(id, unread + values);
    raw.once('close', () => this.#unread.set(id, (this.#unread.get(id) ?? values) - values));
  }
}
