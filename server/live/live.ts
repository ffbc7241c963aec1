import type { Caller } from '../accounts/caller.ts';
import type { Channel, Listener } from './channel.ts';
import type { LiveParts } from './followed-indicator.ts';
import { Subscription, type SubscriptionRequest } from './subscription.ts';

/** Tells each subscription when what it reads may have changed. */
export class Live {
  readonly #parts: LiveParts;
  readonly #listeners = new Map<Subscription, Listener>();

  constructor(parts: LiveParts) {
    this.#parts = parts;
    for (const kind of ['symbols', 'series'] as const) {
      parts.market[kind].writer.on('change', (name) => {
        for (const [subscription, listener] of this.#listeners) if (subscription.reads(kind, name)) listener.wake();
      });
    }
    parts.registry.changes.on('change', () => this.#replanAll());
  }

  /** Throws for a name or params that cannot be run. */
  subscribe(caller: Caller, request: SubscriptionRequest): Channel {
    const subscription = new Subscription(this.#parts, caller, request);
    return {
      async read(present) {
        const data = await subscription.update(present);
        return data ? [{ event: 'update', data }] : [];
      },
      listen: (listener) => {
        this.#listeners.set(subscription, listener);
        return () => this.#listeners.delete(subscription);
      },
    };
  }

  /** At once and not at the next read, so that a revocation waits for neither a slow run nor a slow reader. */
  #replanAll(): void {
    for (const [subscription, listener] of this.#listeners) {
      try {
        subscription.replan();
        listener.wake();
      } catch (reason) {
        listener.end(reason);
      }
    }
  }
}
