import type { LogLimits } from '../protocol.ts';
import { inspect } from './inspect.ts';

const CUT_OFF = '(The log is cut off here.)';

let lines: string[] = [];
let left: LogLimits = { lines: 0, characters: 0 };
let full = false;

/** Begins a task's log. Its cases share the limits. */
export function startLog(limits: LogLimits): void {
  lines = [];
  left = { ...limits };
  full = limits.lines === 0 || limits.characters < CUT_OFF.length;
}

/** Hands over the lines logged since the last call. */
export function capturedLogs(): string[] {
  return lines.splice(0);
}

/** Drops what is logged meanwhile, and leaves the limits as they were. */
export function unlogged<Result>(work: () => Result): Result {
  const wasFull = full;
  full = true;
  try {
    return work();
  } finally {
    full = wasFull;
  }
}

function write(prefix: string, values: unknown[]): void {
  if (full) return;
  const line =
    prefix +
    values.map((value) => (typeof value === 'string' ? value.slice(0, left.characters) : inspect(value))).join(' ');
  // Inspecting runs the plugin's getters, which may have filled the log meanwhile.
  if (full) return;
  const room = left.characters - CUT_OFF.length;
  full = left.lines === 1 || line.length > room;
  const kept = full ? `${left.lines > 1 ? line.slice(0, room) : ''}${CUT_OFF}` : line;
  lines.push(kept);
  left.lines--;
  left.characters -= kept.length;
}

const writer =
  (prefix: string) =>
  (...values: unknown[]) =>
    write(prefix, values);

export const guestConsole = {
  log: writer(''),
  info: writer(''),
  debug: writer(''),
  table: writer(''),
  warn: writer('warning: '),
  error: writer('error: '),
  assert: (holds: unknown, ...values: unknown[]) => (holds ? undefined : write('assertion failed: ', values)),
  // There is no clock to time by, and nothing to fold.
  ...Object.fromEntries(['time', 'timeLog', 'timeEnd', 'group', 'groupEnd'].map((name) => [name, () => {}])),
};
