import type { Caller } from '../accounts/caller.ts';
import type { Symbols } from '../market/symbols.ts';

/** Text that changes when, and only when, the data that a name means to this caller does. It reads no bars. */
export function stampOf(reader: Symbols, caller: Caller, name: string): string {
  const found = reader.lookUp(caller, name);
  if (!found) return 'none';
  return 'id' in found ? `${found.id} ${found.revision} ${found.time_zone}` : 'sample';
}
