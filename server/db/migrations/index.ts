import { accounts } from './001-accounts.ts';
import { plugins } from './002-plugins.ts';
import { market } from './003-market.ts';
import { screens } from './004-screens.ts';

/** A database's `user_version` counts how many of these it has had. A released one is never edited or moved. */
export const MIGRATIONS: readonly string[] = [accounts, plugins, market, screens];
