import { LRUCache } from 'lru-cache';
import { LEAST_FREED_BYTES, type Request, WARM_ISOLATES } from '../protocol.ts';
import { GuestIsolate } from './guest-isolate.ts';

const MB = 2 ** 20;
/** Past this, the bars would take a real part of the plugin's memory, so the run gets an isolate with room for them. */
const LARGE_BLOCK_MB = 16;

/** A runner's isolates: the recently used ones, and a fresh one that is ready for whoever comes next. */
export class Isolates {
  readonly #warm = new LRUCache<string, GuestIsolate>({ max: WARM_ISOLATES, dispose: (isolate) => isolate.dispose() });
  readonly #onCatastrophe: (reason: string) => void;
  #spare: Promise<GuestIsolate> | undefined;
  /** The isolate that ran last, if that was on long bars: it still holds their columns. */
  #laden: string | undefined;

  constructor(onCatastrophe: (reason: string) => void) {
    this.#onCatastrophe = onCatastrophe;
  }

  async prepare(memoryMb: number): Promise<void> {
    this.#spare ??= GuestIsolate.create(memoryMb, this.#onCatastrophe);
    await this.#spare;
  }

  async take({ isolate: key, memoryMb }: Request, blockBytes: number): Promise<GuestIsolate> {
    if (this.#laden !== undefined && this.#laden !== key) await this.#warm.peek(this.#laden)?.rest();
    this.#laden = blockBytes >= LEAST_FREED_BYTES ? key : undefined;

    const blockMb = Math.ceil(blockBytes / MB);
    if (blockMb > LARGE_BLOCK_MB) return GuestIsolate.create(memoryMb + blockMb, this.#onCatastrophe);
    const warm = this.#warm.get(key);
    if (warm && !warm.isDisposed) return warm;
    const spare = await this.#spare;
    this.#spare = undefined;
    if (spare?.memoryMb === memoryMb) return spare;
    // A worker's first spare was made before it knew its server's limit.
    spare?.dispose();
    return GuestIsolate.create(memoryMb, this.#onCatastrophe);
  }

  /** Takes back an isolate whose run ended in good order. */
  keep({ isolate: key, memoryMb }: Request, isolate: GuestIsolate): void {
    if (isolate.memoryMb === memoryMb) this.#warm.set(key, isolate);
    else isolate.dispose();
    if (!this.#spare) this.prepare(memoryMb).catch((error) => this.#onCatastrophe(String(error)));
  }
}
