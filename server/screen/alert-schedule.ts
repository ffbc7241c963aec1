import { Chore } from '../live/chore.ts';
import type { MarketData } from '../market/market.ts';
import type { RegistryChanges } from '../registry/changes.ts';
import type { AlertChecker } from './alert-checker.ts';
import type { AlertStore } from './alert-store.ts';

/** How soon alerts notice what no event announces: another process's import, or that a busy server has room again. */
const SWEEP_MS = 10_000;

export interface ScheduleParts {
  market: MarketData;
  changes: RegistryChanges;
  store: AlertStore;
  checker: AlertChecker;
}

interface Line {
  due: Set<number>;
  chore: Chore;
}

/**
 * Has alerts checked when they may be due, from its making until `stop`. Each user has one line, in which their
 * alerts take turns a bar at a time, so a slow plugin holds up only its own user.
 */
export class AlertSchedule {
  readonly #parts: ScheduleParts;
  readonly #onError: (error: unknown) => void;
  readonly #lines = new Map<number, Line>();
  readonly #sweep: NodeJS.Timeout;

  constructor(parts: ScheduleParts, onError: (error: unknown) => void) {
    this.#parts = parts;
    this.#onError = onError;
    parts.market.symbols.writer.on('change', this.#markDue);
    parts.changes.on('change', this.#markDue);
    this.#sweep = setInterval(this.#markDue, SWEEP_MS).unref();
    this.#markDue();
  }

  /** Waits for the checks under way. What is still due is caught up on at the next start. */
  async stop(): Promise<void> {
    clearInterval(this.#sweep);
    this.#parts.market.symbols.writer.off('change', this.#markDue);
    this.#parts.changes.off('change', this.#markDue);
    await Promise.all([...this.#lines.values()].map(({ chore }) => chore.stop()));
  }

  /** The alerts on a symbol, or all of them. It never throws, since the write that it hears of has succeeded. */
  readonly #markDue = (symbol?: string): void => {
    try {
      for (const { id, ownerId } of this.#parts.store.enabled(symbol)) {
        const { due, chore } = this.#lineOf(ownerId);
        due.add(id);
        chore.request();
      }
    } catch (error) {
      this.#onError(error);
    }
  };

  #lineOf(ownerId: number): Line {
    const line: Line = this.#lines.get(ownerId) ?? {
      due: new Set(),
      chore: new Chore(() => this.#takeTurn(line), this.#onError),
    };
    this.#lines.set(ownerId, line);
    return line;
  }

  async #takeTurn({ due, chore }: Line): Promise<void> {
    const [id] = due;
    if (id === undefined) return;
    due.delete(id);
    chore.request();
    if (await this.#parts.checker.step(id)) due.add(id);
  }
}
