import { vi } from 'vitest';

/** Waits until `look` gives something without throwing, and gives that. */
export const until = (look) =>
  vi.waitFor(async () => (await look()) || Promise.reject(new Error('It never came.')), {
    timeout: 30_000,
    interval: 5,
  });
