import { Access } from './accounts/access.ts';
import { AuditLog } from './accounts/audit-log.ts';
import { Users } from './accounts/users.ts';
import { Backtests } from './backtest/backtests.ts';
import { Sweeps } from './backtest/sweeps.ts';
import { Compiler } from './compile/compiler.ts';
import { Database } from './db/database.ts';
import { openMarket } from './market/market.ts';
import { Parser } from './market/parser.ts';
import { createRegistry } from './registry/registry.ts';
import { leavingRoom } from './sandbox/long-jobs.ts';
import { RunnerPool } from './sandbox/pool.ts';
import { Sandbox } from './sandbox/sandbox.ts';
import { createWatch } from './screen/watch.ts';
import type { Settings } from './settings.ts';
import { RemotePool } from './workers/remote-pool.ts';

export type Services = ReturnType<typeof openServices>;

/**
 * Wires everything together. The HTTP API, the command line and the library are three doors to what this returns.
 * `onError` hears of faults of our own in work that no request waits for.
 */
export function openServices(settings: Settings, onError: (error: unknown) => void = console.error) {
  const compiler = new Compiler(settings);
  const db = new Database(settings.data);
  const audit = new AuditLog(db);
  const users = new Users(db, audit);
  const access = new Access(db, audit);
  const parser = new Parser(settings);
  const market = openMarket(db, audit, parser);
  const pool = new RunnerPool(settings);
  const sandbox = new Sandbox(pool, settings);
  const workers = settings.redis === undefined ? undefined : new RemotePool(settings.redis, settings);
  const bulkSandbox = new Sandbox(workers ?? leavingRoom(pool, settings), settings);
  const registry = createRegistry({ settings, db, audit, compiler, sandbox, bulkSandbox, market });
  const backtests = new Backtests({ settings, sandbox: bulkSandbox, registry });
  const sweeps = new Sweeps(backtests, bulkSandbox.share, onError);
  const watch = createWatch({ db, users, market, registry });

  async function close(): Promise<void> {
    sweeps.close();
    await watch.close();
    parser.close();
    await Promise.all([pool.close(), workers?.close()]);
    db.close();
  }
  return {
    settings,
    db,
    audit,
    users,
    access,
    parser,
    market,
    pool,
    sandbox,
    registry,
    backtests,
    sweeps,
    watch,
    close,
  };
}
