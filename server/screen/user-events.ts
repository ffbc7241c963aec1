import type { Caller } from '../accounts/caller.ts';
import type { Channel, ChannelEvent } from '../live/channel.ts';
import type { AlertChecker } from './alert-checker.ts';
import type { AlertStore } from './alert-store.ts';

const PAGE = 100;

/** Each user's stream of firings. They are read from the database, so none is lost to a slow or an absent reader. */
export class UserEvents {
  readonly #store: AlertStore;
  readonly #checker: AlertChecker;

  constructor(store: AlertStore, checker: AlertChecker) {
    this.#store = store;
    this.#checker = checker;
  }

  /** The events after the one with the id `after`, or from now on. */
  subscribe(caller: Caller, after?: number): Channel {
    let lastId = after ?? this.#store.firings(caller.id, { limit: 1 })[0]?.id ?? 0;
    // It gives the reader an id to resume from even if nothing fires.
    const greeting: ChannelEvent[] = [{ event: 'ready', id: lastId, data: {} }];
    let wake = () => {};
    return {
      read: async () => {
        const firings = this.#store.firingsAfter(caller.id, lastId, PAGE);
        lastId = firings.at(-1)?.id ?? lastId;
        if (firings.length === PAGE) wake();
        return [...greeting.splice(0), ...firings.map((data) => ({ event: 'alert', id: data.id, data }))];
      },
      listen: (listener) => {
        wake = listener.wake;
        const onFiring = (ownerId: number) => ownerId === caller.id && wake();
        this.#checker.on('firing', onFiring);
        return () => this.#checker.off('firing', onFiring);
      },
    };
  }
}
