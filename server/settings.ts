import { availableParallelism } from 'node:os';
import { WickworkError } from '@wickwork/sdk';
import { didYouMean, show } from '@wickwork/sdk/engine';
import { z } from 'zod';

/** What a plugin may import besides the SDK. */
export const LIBRARIES = ['simple-statistics', 'ml-matrix', 'd3-array', 'date-fns'] as const;

function count(byDefault: number, min: number, max: number) {
  const error = `a whole number from ${min} to ${max}`;
  const number = z.int({ error }).min(min, { error }).max(max, { error });
  return z
    .preprocess((value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value), number)
    .default(byDefault);
}

const text = (what: string) => z.string({ error: what }).min(1, { error: what });

const libraries = z.preprocess(
  (value) =>
    typeof value === 'string' ? value.split(/[\s,]+/).filter((name) => name !== '' && name !== 'none') : value,
  z.array(z.enum(LIBRARIES, { error: `"none", or some of ${LIBRARIES.join(', ')}` }), { error: 'a list of libraries' }),
);

const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'] as const;

/** Every setting, with its default. Each is a flag, an environment variable and an option of `openRegistry`. */
export const settingsSchema = z.object({
  port: count(8080, 0, 65_535).describe('The port to serve on; 0 takes a free one'),
  host: text('a host name or address').default('127.0.0.1').describe('The address to serve on'),
  data: text('a folder').optional().describe('The folder that holds the database'),
  publicUrl: z
    .url({ protocol: /^https?$/, error: 'an http or https URL' })
    .optional()
    .describe('The address that users see, behind a proxy; https makes cookies Secure'),
  trustProxy: text('addresses or subnets, separated by commas')
    .optional()
    .describe('The proxies whose X-Forwarded-For is believed'),
  redis: z
    .url({ protocol: /^rediss?$/, error: 'a URL such as redis://127.0.0.1:6379' })
    .optional()
    .describe('The Redis through which workers take batches, screens, backtests and sweeps'),
  remoteJobs: count(8, 1, 10_000).describe('Jobs of one user that may be with workers at once'),
  logLevel: z
    .enum(LOG_LEVELS, { error: `one of ${LOG_LEVELS.join(', ')}` })
    .default('info')
    .describe(`One of ${LOG_LEVELS.join(', ')}`),
  imports: libraries.default([...LIBRARIES]).describe('The libraries that plugins may import, or "none"'),
  runners: count(Math.min(availableParallelism(), 16) + 1, 2, 256).describe(
    'Runner processes; one user may hold all but one',
  ),
  timeoutMs: count(1000, 10, 60_000).describe('Running time of one indicator; its runner is killed 500 ms later'),
  backtestTimeoutMs: count(30_000, 10, 3_600_000).describe('Running time of one backtest'),
  memoryMb: count(256, 32, 4096).describe('Memory of one run'),
  maxSourceKb: count(256, 1, 4096).describe('Size of a plugin’s source'),
  maxParams: count(64, 1, 1024).describe('Params of a plugin'),
  maxOutputs: count(64, 1, 1024).describe('Outputs of an indicator'),
  maxLogLines: count(200, 0, 10_000).describe('Lines of captured log in one run'),
  maxLogKb: count(64, 0, 1024).describe('Size of the captured log of one run'),
  maxBars: count(2_000_000, 1, 20_000_000).describe('Bars in one run'),
  maxUploadMb: count(256, 1, 500).describe('Size of an uploaded file, or of a request that carries bars'),
  runsPerSecond: count(200, 1, 1_000_000).describe('Runs of one user, in bursts of ten times that'),
  savesPerSecond: count(10, 1, 1_000_000).describe('Saves of one user, in bursts of ten times that'),
  maxQueued: count(256, 0, 1_000_000).describe('Runs of one user that may wait for a runner'),
  maxWaitMs: count(10_000, 10, 3_600_000).describe('How long a run may wait behind its user’s other runs'),
});

export type Settings = z.output<typeof settingsSchema>;

export type SettingName = keyof Settings;

export const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const variableOf = (name: string) => `WICKWORK_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

/** Checks settings and fills in the defaults. Values may be text, as flags and the environment give them. */
export function readSettings(given: Readonly<Record<string, unknown>> = {}): Settings {
  const names = Object.keys(settingsSchema.shape);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown)
    throw new WickworkError('INVALID_REQUEST', `There is no setting ${show(unknown)}.${didYouMean(unknown, names)}`);

  const parsed = settingsSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const name = String(path[0]);
  // A URL of Redis may hold a password.
  const found = name === 'redis' ? '' : `, not ${show(given[name])}`;
  throw new WickworkError(
    'INVALID_REQUEST',
    `The setting ${flagOf(name)} (${variableOf(name)}) must be ${message}${found}.`,
  );
}

/** For the command line, the library and a worker, whose work may wait in any number and for any time. */
export const UNBOUNDED_QUEUE = { maxQueued: 1_000_000, maxWaitMs: 3_600_000 };
