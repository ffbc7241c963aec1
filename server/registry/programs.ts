import { type IndicatorInfo, type PluginInfo, WickworkError } from '@wickwork/sdk';
import { LRUCache } from 'lru-cache';
import type { Program } from '../sandbox/program.ts';
import { labelOf, type VersionHead, type VersionStore } from './version-store.ts';

const CACHE_BYTES = 64 * 2 ** 20;

/** Stored versions, ready for the sandbox. */
export class Programs {
  readonly #store: VersionStore;
  // Only what never changes is cached. Statuses are read on every run, so a revocation needs no invalidating.
  readonly #cache = new LRUCache<number, Program<PluginInfo>>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ code, sourceMap }) => 4096 + code.length + sourceMap.length,
  });

  constructor(store: VersionStore) {
    this.#store = store;
  }

  indicator(head: VersionHead): Program {
    if (head.kind !== 'indicator')
      throw new WickworkError('INVALID_REQUEST', `${head.name} is a strategy, not an indicator. Run it as a backtest.`);
    return this.#runnable(head) as Program<IndicatorInfo>;
  }

  strategy(head: VersionHead): Program<PluginInfo> {
    if (head.kind !== 'strategy')
      throw new WickworkError('INVALID_REQUEST', `${head.name} is an indicator, not a strategy.`);
    return this.#runnable(head);
  }

  /** Refuses a version that has been revoked, or that uses one that has. */
  #runnable(head: VersionHead): Program<PluginInfo> {
    if (head.status === 'revoked')
      throw new WickworkError('FORBIDDEN', `${labelOf(head)} has been revoked by an admin, and cannot be run.`);
    const program = this.#load(head);
    const revoked =
      program.uses.size > 0 && this.#store.dependencies(head.id).find(({ status }) => status === 'revoked');
    if (revoked)
      throw new WickworkError(
        'FORBIDDEN',
        `${labelOf(head)} cannot be run: it uses ${labelOf(revoked)}, which has been revoked.`,
      );
    return program;
  }

  #load(head: VersionHead): Program<PluginInfo> {
    const cached = this.#cache.get(head.id);
    if (cached) return cached;
    const used = this.#store
      .pins(head.id)
      .map(({ key, usedId }) => [key, this.#load(this.#store.byId(usedId) as VersionHead) as Program] as const);
    const program = {
      ...this.#store.compiled(head.id),
      label: labelOf(head),
      spec: this.#store.spec(head.id),
      uses: new Map(used),
    };
    this.#cache.set(head.id, program);
    return program;
  }
}
