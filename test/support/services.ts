import { afterAll } from 'vitest';
import { OPERATOR } from '../../server/accounts/caller.ts';
import { openServices } from '../../server/services.ts';
import { readSettings } from '../../server/settings.ts';
import { barsOf } from './bars.ts';

/** The real services with no HTTP, closed after the file or the `describe` block that opened them. */
export function testServices(settings = {}) {
  const services = openServices(readSettings({ runners: 3, ...settings }));
  afterAll(() => services.close());
  const admin = services.users.localCaller();
  return {
    ...services,
    admin,
    async addUser(name) {
      await services.users.add(OPERATOR, { name });
      return services.users.localCaller(name);
    },
    /** Runs a source in the sandbox without the checks of a save. */
    preview: (source, bars = barsOf([1, 2, 3]), params?, caller = admin) =>
      services.registry.runs.preview(caller, source, bars, params),
  };
}
