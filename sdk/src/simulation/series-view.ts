import { show } from '../engine/show.ts';
import type { Series } from '../series.ts';

/** How far some bars have come. */
export interface Progress {
  /** How many have closed. */
  now(): number;
  /** How many had closed at the current symbol's bar before this one. */
  before(): number;
}

/**
 * The object behind `Series`. It holds later values too, so they stay in private fields, and no method
 * hands one of those to anything that a strategy could have made.
 */
export class SeriesView implements Series {
  readonly #values: Float64Array;
  readonly #progress: Progress;
  readonly #outputNamed: (name: string) => Series;
  readonly #labels: readonly string[] | undefined;

  constructor(
    values: Float64Array,
    progress: Progress,
    outputNamed: (name: string) => Series,
    labels?: readonly string[],
  ) {
    this.#values = values;
    this.#progress = progress;
    this.#outputNamed = outputNamed;
    this.#labels = labels;
  }

  get last(): number {
    return this.#lastOf(this.#progress.now());
  }

  get label(): string | undefined {
    return this.#labels?.[this.#lastOf(this.#progress.now())];
  }

  get length(): number {
    return this.#progress.now();
  }

  ago(bars: number): number {
    if (!(Number.isInteger(bars) && bars >= 0))
      throw new RangeError(`ago() takes a whole number of bars of at least 0, not ${show(bars)}.`);
    return this.#lastOf(this.#progress.now() - bars);
  }

  output(name: string): Series {
    if (typeof name !== 'string') throw new TypeError(`output() takes an output's name, not ${show(name)}.`);
    return this.#outputNamed(name);
  }

  crossesOver(level: number | Series): boolean {
    return this.#lead(level, 'now') > 0 && this.#lead(level, 'before') <= 0;
  }

  crossesUnder(level: number | Series): boolean {
    return this.#lead(level, 'now') < 0 && this.#lead(level, 'before') >= 0;
  }

  /** Without this, `rsi < 30` would be false on every bar, and say nothing of it. */
  valueOf(): number {
    return this.last;
  }

  toString(): string {
    return this.label ?? String(this.last);
  }

  #lastOf(count: number): number {
    return count > 0 ? this.#values[count - 1] : Number.NaN;
  }

  #at(when: keyof Progress): number {
    return this.#lastOf(when === 'now' ? this.#progress.now() : this.#progress.before());
  }

  #lead(level: unknown, when: keyof Progress): number {
    if (typeof level === 'number') return this.#at(when) - level;
    if (typeof level === 'object' && level !== null && #values in level) return this.#at(when) - level.#at(when);
    throw new TypeError(`A series can cross a number or another series, not ${show(level)}.`);
  }
}
