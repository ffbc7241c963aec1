import { LRUCache } from 'lru-cache';
import { byteLength } from './frames.ts';
import type { Assembly, Piece } from './protocol.ts';

/** What one runner keeps. The server holds as much again, to compare with. */
const KEPT_BYTES = 32 * 2 ** 20;
/** A shorter column crosses in about the time that looking for it takes. */
const LEAST_VALUES = 8192;

const bytesOf = (column: Float64Array) => Buffer.from(column.buffer, column.byteOffset, column.byteLength);

/**
 * The server's record of the long columns that one runner keeps, so that they need not cross again.
 *
 * A column is found by a few of its values and then compared in full, so one that its owner has changed is sent anew.
 * Users never share one: how long a run takes would tell one of them what bars another has.
 */
export class KeptColumns {
  readonly #kept = new LRUCache<string, { id: number; values: Float64Array }>({
    maxSize: KEPT_BYTES,
    sizeCalculation: ({ values }) => values.byteLength,
    dispose: ({ id }) => this.#forget.push(id),
  });
  /** Only what comes a second time is kept, so that bars which are used once cost no copy. */
  readonly #seen = new LRUCache<string, true>({ max: 64 });
  readonly #forget: number[] = [];
  #lastId = 0;

  /** The columns that have to cross, and how the runner makes the whole block from those and its own. */
  split(user: string, columns: readonly Float64Array[]): { sent: readonly Float64Array[]; assembly?: Assembly } {
    if (byteLength(columns) > KEPT_BYTES || columns.every(({ length }) => length < LEAST_VALUES))
      return { sent: columns };
    const sent: Float64Array[] = [];
    const pieces = columns.map((column, position): Piece => {
      const { length } = column;
      const key = [user, position, length, column[0], column[length >> 1], column[length - 1]].join(' ');
      const known = this.#kept.get(key);
      if (known && bytesOf(known.values).equals(bytesOf(column))) return { kept: known.id };

      const isWorthKeeping = length >= LEAST_VALUES && this.#seen.has(key);
      if (length >= LEAST_VALUES) this.#seen.set(key, true);
      // The copy is what is sent, since the caller could change the column before it has all been written.
      const values = isWorthKeeping ? column.slice() : column;
      sent.push(values);
      if (!isWorthKeeping) return { sent: length };
      this.#kept.set(key, { id: ++this.#lastId, values });
      return { sent: length, keepAs: this.#lastId };
    });
    const isPlain = pieces.every((piece) => 'sent' in piece && !piece.keepAs);
    return isPlain ? { sent } : { sent, assembly: { pieces, forget: this.#forget.splice(0) } };
  }
}
