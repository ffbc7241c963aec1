import { EventEmitter } from 'node:events';
import { type BarInput, type Columns, WickworkError } from '@wickwork/sdk';
import type { SymbolChange, SymbolInfo } from '@wickwork/sdk/client';
import { readBars, show, showDate, symbolKey, TimeZone } from '@wickwork/sdk/engine';
import type { AuditLog } from '../accounts/audit-log.ts';
import { type Caller, requireAdmin } from '../accounts/caller.ts';
import type { Database } from '../db/database.ts';
import type { Overlap } from './merge.ts';
import type { SymbolRow, SymbolStore } from './symbol-store.ts';
import { infoOf, NOUN, type Symbols } from './symbols.ts';

const NAME = /^[\p{L}\p{N}^$][\p{L}\p{N}_.:=^/!& -]{0,47}$/u;

/** Ten times the bars of one run: enough to resample from, and little enough to hold in memory. */
const MOST_BARS = 20_000_000;

/** Changing a caller's own symbols, or outside series. After each change it emits `change` with the name. */
export class SymbolWriter extends EventEmitter<{ change: [name: string] }> {
  readonly #symbols: Symbols;
  readonly #db: Database;
  readonly #store: SymbolStore;
  readonly #audit: AuditLog;

  constructor(symbols: Symbols, db: Database, store: SymbolStore, audit: AuditLog) {
    super();
    this.#symbols = symbols;
    this.#db = db;
    this.#store = store;
    this.#audit = audit;
  }

  /** The name as it is stored. Throws if it cannot be one. */
  checkName(name: string): string {
    const key = symbolKey(name);
    if (NAME.test(key)) return key;
    throw new WickworkError(
      'INVALID_REQUEST',
      `${show(name)} cannot be the name of a ${this.#noun}. Use up to 48 letters, digits or _ . : = ^ / ! & -, starting with a letter or digit.`,
    );
  }

  /** Merges bars into the caller's own symbol of that name, making it if need be. */
  merge(caller: Caller, name: string, added: Columns, timeZone?: string): SymbolInfo {
    const key = this.checkName(name);
    const row = this.#write(caller, key, added, 'fill', (own) => {
      this.#audit.record(caller, `${this.#noun}.import`, key, `${added.date.length} rows`);
      const stillOpen = own?.last_is_open === 1 && own.last_date > added.date[added.date.length - 1];
      return { timeZone: timeZone && checkZone(timeZone), lastIsOpen: stillOpen };
    });
    return infoOf(row);
  }

  /** Adds a bar after the last, or replaces the last. Until it is `closed` or followed by another, it counts as forming. */
  append(caller: Caller, name: string, bar: BarInput, closed: boolean): { total: number; replaced: boolean } {
    const key = this.checkName(name);
    const added = readBars([bar]);
    checkLiveBar(bar);
    const [date] = added.date;
    let replaced = false;
    const row = this.#write(caller, key, added, 'replace', (own) => {
      if (!own && this.#symbols.lookUp(caller, key)) throw this.#notOwn(key);
      if (own && date < own.last_date) {
        throw new WickworkError(
          'CONFLICT',
          `${key} already runs to ${showDate(own.last_date)}, so ${showDate(date)} cannot be appended. To correct history, import it.`,
        );
      }
      replaced = own?.last_date === date;
      return { lastIsOpen: !closed };
    });
    return { total: row.count, replaced };
  }

  update(caller: Caller, name: string, { timeZone, shared, owner }: SymbolChange): SymbolInfo {
    if (shared !== undefined || owner !== undefined) requireAdmin(caller, 'share data');
    const row = this.#db.transaction(() => {
      const before = this.#writable(caller, name, owner);
      const rival = shared && this.#store.shared(before.kind, before.name);
      if (rival && rival.id !== before.id)
        throw new WickworkError(
          'CONFLICT',
          `${rival.owner}'s ${rival.name} is shared already. Stop sharing that one first.`,
        );
      const after = {
        ...before,
        shared: Number(shared ?? before.shared),
        time_zone: timeZone === undefined ? before.time_zone : checkZone(timeZone),
      };
      this.#store.update(after);
      if (after.shared !== before.shared)
        this.#audit.record(caller, `${this.#noun}.${shared ? 'share' : 'unshare'}`, `${after.owner}/${after.name}`);
      return after;
    });
    this.emit('change', row.name);
    return infoOf(row);
  }

  remove(caller: Caller, name: string): void {
    this.#db.transaction(() => {
      const row = this.#writable(caller, name);
      this.#store.remove(row);
      this.#audit.record(caller, `${this.#noun}.delete`, `${row.owner}/${row.name}`);
    });
    this.emit('change', symbolKey(name));
  }

  get #noun(): string {
    return NOUN[this.#symbols.kind];
  }

  /** `vet` sees the symbol as it is, inside the transaction, and may refuse the write. */
  #write(
    caller: Caller,
    name: string,
    added: Columns,
    overlap: Overlap,
    vet: (own?: SymbolRow) => { timeZone?: string; lastIsOpen: boolean },
  ): SymbolRow {
    const { kind } = this.#symbols;
    const { row, remember } = this.#db.transaction(() => {
      const own = this.#store.owned(caller.id, kind, name);
      const { timeZone = own?.time_zone ?? 'UTC', lastIsOpen } = vet(own);
      const written = this.#store.write(
        { owner_id: caller.id, kind, name, time_zone: timeZone, last_is_open: Number(lastIsOpen) },
        own,
        added,
        overlap,
      );
      if (written.row.count > MOST_BARS)
        throw new WickworkError('TOO_LARGE', `A ${this.#noun} can hold at most ${MOST_BARS} rows.`);
      return written;
    });
    remember();
    this.emit('change', name);
    return row;
  }

  #writable(caller: Caller, name: string, owner?: string): SymbolRow {
    const found =
      owner === undefined
        ? this.#symbols.lookUp(caller, name)
        : this.#store.ownedBy(owner, this.#symbols.kind, symbolKey(name));
    if (!found) throw this.#symbols.notFound(caller, name);
    if (!('id' in found) || (found.owner_id !== caller.id && !caller.admin)) throw this.#notOwn(found.name);
    return found;
  }

  #notOwn(name: string): WickworkError {
    return new WickworkError(
      'FORBIDDEN',
      `${name} is a sample or someone else's, so you cannot change it. Import data of your own first, under this name or another.`,
    );
  }
}

function checkZone(name: string): string {
  try {
    return new TimeZone(name).name;
  } catch {
    throw new WickworkError(
      'INVALID_REQUEST',
      `The time zone must be an IANA name such as America/New_York, not ${show(name)}.`,
    );
  }
}

function checkLiveBar({ date, high, low, close, volume }: BarInput): void {
  if (typeof volume === 'number' && volume < 0)
    throw new WickworkError('INVALID_BARS', `The bar's volume (${volume}) is negative.`);
  if (date === undefined || typeof close !== 'number')
    throw new WickworkError('INVALID_BARS', 'A bar needs at least a date and a close.');
  if (typeof high === 'number' && typeof low === 'number' && high < low) {
    throw new WickworkError('INVALID_BARS', `The bar's high (${high}) is below its low (${low}).`);
  }
}
