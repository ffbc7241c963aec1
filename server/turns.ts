import { WickworkError } from '@wickwork/sdk';

export interface TurnLimits {
  /** How much work may be under way at once. */
  places: number;
  /** How many of those places one user may hold. */
  placesEach: number;
  /** How much of one user's work may wait. */
  maxQueued: number;
  maxWaitMs: number;
}

interface Waiter {
  start(): void;
  refuse(error: WickworkError): void;
}

interface Line {
  held: number;
  waiting: Set<Waiter>;
}

/** A bounded queue that is fair between users: a free place goes to whoever holds the fewest, then to whoever was served longest ago. */
export class Turns {
  readonly #limits: TurnLimits;
  /** In the order in which their users were last served. */
  readonly #lines = new Map<string, Line>();
  #held = 0;

  constructor(limits: TurnLimits) {
    this.#limits = limits;
  }

  get held(): number {
    return this.#held;
  }

  get waiting(): number {
    return [...this.#lines.values()].reduce((sum, line) => sum + line.waiting.size, 0);
  }

  /** Does the work when it is the user's turn. Refuses with `RATE_LIMITED` when their line is full or stands too long. */
  async take<Result>(user: string, work: () => Promise<Result>): Promise<Result> {
    const line = this.#lines.get(user) ?? { held: 0, waiting: new Set() };
    this.#lines.set(user, line);
    try {
      if (this.#held < this.#limits.places && line.held < this.#limits.placesEach) this.#hold(user, line);
      else await this.#wait(line);
      try {
        return await work();
      } finally {
        this.#release(user, line);
      }
    } finally {
      if (line.held === 0 && line.waiting.size === 0 && this.#lines.get(user) === line) this.#lines.delete(user);
    }
  }

  /** Fails all that is waiting. */
  refuseAll(error: WickworkError): void {
    for (const line of this.#lines.values()) for (const waiter of line.waiting) waiter.refuse(error);
  }

  #wait(line: Line): Promise<void> {
    const { maxQueued, maxWaitMs } = this.#limits;
    if (line.waiting.size >= maxQueued)
      throw busy(`You already have ${line.waiting.size} requests waiting their turn.`);
    return new Promise((resolve, reject) => {
      const leave = () => {
        clearTimeout(timer);
        line.waiting.delete(waiter);
      };
      const waiter: Waiter = {
        start() {
          leave();
          resolve();
        },
        refuse(error) {
          leave();
          reject(error);
        },
      };
      const timer = setTimeout(() => {
        // Someone who holds no place is waiting for others' work alone, which must never fail theirs.
        if (line.held === 0 && line.waiting.values().next().value === waiter) timer.refresh();
        else waiter.refuse(busy(`This request waited ${maxWaitMs / 1000} s behind your others.`));
      }, maxWaitMs);
      line.waiting.add(waiter);
    });
  }

  #hold(user: string, line: Line): void {
    this.#held++;
    line.held++;
    this.#moveToBack(user, line);
  }

  #release(user: string, released: Line): void {
    this.#held--;
    released.held--;
    this.#moveToBack(user, released);

    let next: [string, Line] | undefined;
    for (const [other, line] of this.#lines) {
      const mayStart = line.waiting.size > 0 && line.held < this.#limits.placesEach;
      if (mayStart && (!next || line.held < next[1].held)) next = [other, line];
    }
    if (!next) return;
    this.#hold(...next);
    const [first] = next[1].waiting;
    first.start();
  }

  #moveToBack(user: string, line: Line): void {
    this.#lines.delete(user);
    this.#lines.set(user, line);
  }
}

function busy(reason: string): WickworkError {
  return new WickworkError('RATE_LIMITED', `${reason} Try again shortly.`, { retryAfterSeconds: 1 });
}
