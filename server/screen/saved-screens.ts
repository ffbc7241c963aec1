import { WickworkError } from '@wickwork/sdk';
import type { SavedScreen, ScreenRequest } from '@wickwork/sdk/client';
import { didYouMean, show } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { Database } from '../db/database.ts';
import type { Planner } from '../registry/plans.ts';
import { Conditions } from './conditions.ts';

const MOST_SCREENS = 100;

interface Row {
  name: string;
  request: string;
  updated_at: number;
}

/** Each user's screens by name. The names in one are resolved anew whenever it is run. */
export class SavedScreens {
  readonly #db: Database;
  readonly #planner: Planner;

  constructor(db: Database, planner: Planner) {
    this.#db = db;
    this.#planner = planner;
  }

  list(caller: Caller): SavedScreen[] {
    return this.#db.all<Row>('SELECT * FROM saved_screens WHERE owner_id = ? ORDER BY name', caller.id).map(screenOf);
  }

  get(caller: Caller, name: string): SavedScreen {
    const row = this.#db.get<Row>('SELECT * FROM saved_screens WHERE owner_id = ? AND name = ?', caller.id, name);
    if (!row) throw this.#notFound(caller, name);
    return screenOf(row);
  }

  /** Refuses conditions that could not be run. */
  put(caller: Caller, name: string, request: ScreenRequest): SavedScreen {
    new Conditions(this.#planner, caller, request);
    return this.#db.transaction(() => {
      this.#db.run(
        'INSERT OR REPLACE INTO saved_screens (owner_id, name, request, updated_at) VALUES (?, ?, ?, ?)',
        caller.id,
        name,
        JSON.stringify(request),
        Date.now(),
      );
      if (this.#names(caller).length > MOST_SCREENS)
        throw new WickworkError('CONFLICT', `You have ${MOST_SCREENS} saved screens already. Delete one first.`);
      return this.get(caller, name);
    });
  }

  remove(caller: Caller, name: string): void {
    const { changes } = this.#db.run('DELETE FROM saved_screens WHERE owner_id = ? AND name = ?', caller.id, name);
    if (changes === 0) throw this.#notFound(caller, name);
  }

  #names(caller: Caller): string[] {
    const rows = this.#db.all<Pick<Row, 'name'>>('SELECT name FROM saved_screens WHERE owner_id = ?', caller.id);
    return rows.map(({ name }) => name);
  }

  #notFound(caller: Caller, name: string): WickworkError {
    const hint = didYouMean(name, this.#names(caller));
    return new WickworkError('NOT_FOUND', `You have no saved screen named ${show(name)}.${hint}`);
  }
}

function screenOf({ name, request, updated_at }: Row): SavedScreen {
  return { name, ...JSON.parse(request), updatedAt: updated_at };
}
