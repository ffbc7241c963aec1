import type { AuditLog } from '../accounts/audit-log.ts';
import type { Users } from '../accounts/users.ts';
import type { Database } from '../db/database.ts';
import { Live } from '../live/live.ts';
import type { MarketData } from '../market/market.ts';
import type { Registry } from '../registry/registry.ts';
import type { Settings } from '../settings.ts';

export interface WatchParts {
  settings: Settings;
  db: Database;
  audit: AuditLog;
  users: Users;
  market: MarketData;
  registry: Registry;
}

/** Screens, alerts and live subscriptions. Only a server calls `start`. */
export function createWatch(parts: WatchParts) {
  return { live: new Live(parts), start(_onError: (error: unknown) => void): void {}, async close(): Promise<void> {} };
}
