import type { Users } from '../accounts/users.ts';
import type { Database } from '../db/database.ts';
import { Live } from '../live/live.ts';
import type { MarketData } from '../market/market.ts';
import type { Registry } from '../registry/registry.ts';
import { AlertChecker } from './alert-checker.ts';
import { AlertSchedule } from './alert-schedule.ts';
import { AlertStore } from './alert-store.ts';
import { Alerts } from './alerts.ts';
import { SavedScreens } from './saved-screens.ts';
import { Screens } from './screens.ts';
import { UserEvents } from './user-events.ts';

export interface WatchParts {
  db: Database;
  users: Users;
  market: MarketData;
  registry: Registry;
}

/** Screens, alerts and live subscriptions. Alerts are checked only after `start`, which only a server calls. */
export function createWatch(parts: WatchParts) {
  const { db, market, registry } = parts;
  const store = new AlertStore(db);
  const checker = new AlertChecker(parts, store);
  let schedule: AlertSchedule | undefined;
  return {
    live: new Live(parts),
    screens: new Screens(parts),
    savedScreens: new SavedScreens(db, registry.planner),
    alerts: new Alerts(parts, store),
    events: new UserEvents(store, checker),
    start(onError: (error: unknown) => void): void {
      schedule ??= new AlertSchedule({ market, changes: registry.changes, store, checker }, onError);
    },
    async close(): Promise<void> {
      await schedule?.stop();
    },
  };
}
