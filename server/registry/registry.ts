import type { AuditLog } from '../accounts/audit-log.ts';
import type { Compiler } from '../compile/compiler.ts';
import type { Database } from '../db/database.ts';
import type { MarketData } from '../market/market.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import type { Settings } from '../settings.ts';
import { Authoring } from './authoring.ts';
import { Catalogue } from './catalogue.ts';
import { RegistryChanges } from './changes.ts';
import { Datasets } from './datasets.ts';
import { Drafts } from './drafts.ts';
import { Names } from './names.ts';
import { Planner } from './plans.ts';
import { Programs } from './programs.ts';
import { Review } from './review.ts';
import { Runs } from './runs.ts';
import { VersionStore } from './version-store.ts';

export interface RegistryParts {
  settings: Settings;
  db: Database;
  audit: AuditLog;
  compiler: Compiler;
  sandbox: Sandbox;
  /** For batches: the workers, where there are any. */
  bulkSandbox: Sandbox;
  market: MarketData;
}

export type Registry = ReturnType<typeof createRegistry>;

/** The registry's parts, put together. */
export function createRegistry(given: RegistryParts) {
  const store = new VersionStore(given.db);
  const stored = {
    ...given,
    store,
    names: new Names(store),
    programs: new Programs(store),
    changes: new RegistryChanges(),
  };
  const parts = { ...stored, drafts: new Drafts(stored), planner: new Planner(stored), datasets: new Datasets(stored) };
  const { names, programs, changes, drafts, planner, datasets } = parts;
  return {
    catalogue: new Catalogue(parts),
    authoring: new Authoring(parts),
    review: new Review(parts),
    runs: new Runs(parts),
    // For the services that are built on the registry.
    ...{ store, names, programs, changes, drafts, planner, datasets },
  };
}
