import { EventEmitter } from 'node:events';
import { WickworkError } from '@wickwork/sdk';
import { countUpTo, head, showDate } from '@wickwork/sdk/engine';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../accounts/caller.ts';
import type { Users } from '../accounts/users.ts';
import { lastIsClosed, type StoredDataset } from '../live/closed-bars.ts';
import { isPassing } from '../live/passing-failures.ts';
import { stampOf } from '../live/stamps.ts';
import type { LoadedDataset } from '../registry/datasets.ts';
import type { Computed } from '../sandbox/sandbox.ts';
import type { AlertStore, Progress, StoredAlert } from './alert-store.ts';
import { Conditions, lastTwoRows, type Verdict } from './conditions.ts';
import type { ScreenParts } from './screens.ts';

/** How many closed bars an alert catches up on. Older ones are no longer news. */
const MOST_BEHIND = 100;

export type CheckerParts = ScreenParts & { users: Pick<Users, 'callerById'> };

/** Checks alerts a bar at a time, with their owners' present rights. It emits `firing` with the owner's id. */
export class AlertChecker extends EventEmitter<{ firing: [ownerId: number] }> {
  readonly #parts: CheckerParts;
  readonly #store: AlertStore;
  /** By alert, the stamp of its symbol when it last had nothing to check. It saves loading the same bars again. */
  readonly #idleAt = new LRUCache<number, string>({ max: 100_000 });

  constructor(parts: CheckerParts, store: AlertStore) {
    super();
    // One for each open event stream.
    this.setMaxListeners(0);
    this.#parts = parts;
    this.#store = store;
  }

  /** Checks the oldest closed bar that the alert has not seen. Gives whether it moved on, so that more may be waiting. */
  async step(id: number): Promise<boolean> {
    const stored = this.#store.byId(id);
    const caller = stored?.alert.enabled && this.#parts.users.callerById(stored.ownerId);
    if (!caller) return false;

    const progress = await this.#check(caller, stored).catch((failure): Progress => {
      if (!(failure instanceof WickworkError)) throw failure;
      // Whatever keeps every bar from being checked leaves them waiting until it is mended.
      return { checkedUntil: stored.checkedUntil, failing: true, failure };
    });
    if (!progress || !isNews(stored, progress)) return false;
    this.#store.record(stored, progress);
    if (progress.firing) this.emit('firing', stored.ownerId);
    return progress.checkedUntil > stored.checkedUntil;
  }

  async #check(caller: Caller, { alert, checkedUntil }: StoredAlert): Promise<Progress | undefined> {
    const { registry, market } = this.#parts;
    const { id, symbol, interval } = alert;
    const conditions = new Conditions(registry.planner, caller, alert);
    const stamp = stampOf(market.symbols.reader, caller, symbol);
    if (this.#idleAt.get(id) === stamp) return undefined;

    const data = registry.datasets.load(caller, { symbol, interval }, conditions.needs) as StoredDataset;
    const dates = data.table.column('date');
    const closed = dates.length - (lastIsClosed(data, interval) ? 0 : 1);
    const next = countUpTo(dates, checkedUntil);
    if (next >= closed) {
      this.#idleAt.set(id, stamp);
      return undefined;
    }
    if (closed - next > MOST_BEHIND) return skipping(dates.subarray(next, closed - MOST_BEHIND));

    try {
      // Cut after that bar, so that the verdict is the one that it would have had at the time.
      const verdict = await this.#judge(caller, conditions, { ...data, table: head(data.table, next + 1) });
      return { checkedUntil: dates[next], failing: false, firing: verdict.holds ? verdict : undefined };
    } catch (error) {
      if (!(error instanceof WickworkError) || isPassing(error)) throw error;
      const message = `On the bar of ${showDate(dates[next])}: ${error.message}`;
      return { checkedUntil: dates[next], failing: true, failure: { code: error.code, message } };
    }
  }

  async #judge(caller: Caller, conditions: Conditions, data: LoadedDataset): Promise<Verdict> {
    const results: Computed[] = [];
    for (const plan of conditions.plans) {
      // Built-ins on few bars run on this thread, which others need too.
      if (results.length > 0) await new Promise(setImmediate);
      results.push(await this.#parts.registry.runs.compute(caller, plan, data, lastTwoRows(data)));
    }
    return conditions.judge(data.table, results);
  }
}

/** A failure that goes on is written once. */
function isNews({ alert, checkedUntil }: StoredAlert, progress: Progress): boolean {
  return (
    progress.checkedUntil !== checkedUntil || !alert.failing || progress.failure?.message !== alert.lastFailure?.message
  );
}

function skipping(dates: Float64Array): Progress {
  const checkedUntil = dates[dates.length - 1];
  const message =
    `The bars from ${showDate(dates[0])} to ${showDate(checkedUntil)} were not checked: ` +
    `an alert catches up on at most the latest ${MOST_BEHIND}.`;
  return { checkedUntil, failing: false, failure: { code: 'TOO_LARGE', message } };
}
