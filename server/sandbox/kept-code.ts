import { LRUCache } from 'lru-cache';
import type { Request } from './protocol.ts';

const KEPT_CHARACTERS = 2 ** 22;

/**
 * The code that a runner has been sent, so that it need not cross for each run. The server and the runner each have
 * one of these and show it the same requests in the same order, so they agree on what is kept without saying.
 */
export class KeptCode {
  readonly #kept = new LRUCache<string, Request['modules']>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (modules) => modules.reduce((sum, { code }) => sum + code.length, 1024),
  });

  /** The modules that came earlier for this request's isolate. If none did, it keeps the request's own. */
  earlier({ isolate, modules }: Request): Request['modules'] | undefined {
    const kept = this.#kept.get(isolate);
    if (!kept) this.#kept.set(isolate, modules);
    return kept;
  }
}
