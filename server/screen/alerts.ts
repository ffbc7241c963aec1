import { WickworkError } from '@wickwork/sdk';
import type { Alert, AlertFiring, AlertRequest, FiringsQuery } from '@wickwork/sdk/client';
import { lastDateOf, symbolKey } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { lastIsClosed } from '../live/closed-bars.ts';
import type { AlertStore } from './alert-store.ts';
import { Conditions } from './conditions.ts';
import type { ScreenParts } from './screens.ts';

const MOST_ALERTS = 200;
export const LONGEST_NAME = 200;

/** Making, listing and changing a caller's own alerts. Nobody else can see them, not even an admin. */
export class Alerts {
  readonly #parts: ScreenParts;
  readonly #store: AlertStore;

  constructor(parts: ScreenParts, store: AlertStore) {
    this.#parts = parts;
    this.#store = store;
  }

  list(caller: Caller): Alert[] {
    return this.#store.ownedBy(caller.id);
  }

  create(caller: Caller, request: AlertRequest): Alert {
    const conditions = new Conditions(this.#parts.registry.planner, caller, request);
    // The interval is settled now, since progress in one means nothing in another.
    const settled = {
      ...request,
      name: request.name ?? conditions.text.slice(0, LONGEST_NAME),
      symbol: symbolKey(request.symbol),
      interval: conditions.interval,
    };
    const checkedUntil = this.#endOfHistory(caller, settled);
    if (this.list(caller).length >= MOST_ALERTS)
      throw new WickworkError('CONFLICT', `You have ${MOST_ALERTS} alerts already. Delete one first.`);
    return this.#own(caller, this.#store.add(caller.id, settled, checkedUntil));
  }

  /** Enabling starts from the present, and refuses an alert that could not be made now. */
  setEnabled(caller: Caller, id: number, enabled: boolean): Alert {
    const alert = this.#own(caller, id);
    if (!enabled) this.#store.disable(id);
    else if (!alert.enabled) {
      new Conditions(this.#parts.registry.planner, caller, alert);
      this.#store.enable(id, this.#endOfHistory(caller, alert));
    }
    return this.#own(caller, id);
  }

  remove(caller: Caller, id: number): void {
    this.#store.remove(this.#own(caller, id).id);
  }

  firings(caller: Caller, query: FiringsQuery): AlertFiring[] {
    if (query.alertId !== undefined) this.#own(caller, query.alertId);
    return this.#store.firings(caller.id, query);
  }

  /** The date up to which bars are history. A forming bar is not, but all that could be filled in before it is. */
  #endOfHistory(caller: Caller, { symbol, interval }: AlertRequest): number {
    const market = this.#parts.market.symbols.reader.load(caller, symbol, interval);
    const last = lastDateOf(market.table);
    return lastIsClosed(market, interval) ? last : last - 1;
  }

  #own(caller: Caller, id: number): Alert {
    const stored = this.#store.byId(id);
    if (stored?.ownerId !== caller.id) throw new WickworkError('NOT_FOUND', `You have no alert with the id ${id}.`);
    return stored.alert;
  }
}
