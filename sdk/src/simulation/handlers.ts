import { didYouMean } from '../engine/names.ts';
import { show } from '../engine/show.ts';
import { WickworkError } from '../errors.ts';
import type { Interval } from '../intervals.ts';
import type { Schedule, StrategyDefinition } from '../strategy.ts';

const HANDLERS = ['onStart', 'onFill', 'onBar', 'onSchedule', 'onStop'];

export const SCHEDULES: Readonly<Record<Schedule, Interval>> = { daily: '1d', weekly: '1w', monthly: '1M' };

const invalid = (message: string) => new WickworkError('INVALID_SPEC', message);

export function hasHandlers(plugin: Record<string, unknown>): boolean {
  return HANDLERS.some((name) => plugin[name] !== undefined);
}

/** Checks all of a strategy but its spec. */
export function readStrategy(plugin: Record<string, unknown>): StrategyDefinition {
  const stray = Object.keys(plugin).find((name) => /^on[A-Z]/.test(name) && !HANDLERS.includes(name));
  if (stray)
    throw invalid(`${stray} would never be called.${didYouMean(stray, HANDLERS)} There are ${HANDLERS.join(', ')}.`);
  const broken = HANDLERS.find((name) => plugin[name] !== undefined && typeof plugin[name] !== 'function');
  if (broken) throw invalid(`${broken} must be a function, not ${show(plugin[broken])}.`);
  if (!plugin.onBar && !plugin.onSchedule) throw invalid('A strategy needs an onBar(ctx) or an onSchedule(ctx).');

  const { schedule } = plugin;
  if (schedule !== undefined && !Object.keys(SCHEDULES).includes(schedule as string))
    throw invalid(`schedule must be one of ${Object.keys(SCHEDULES).join(', ')}, not ${show(schedule)}.`);
  return plugin as unknown as StrategyDefinition;
}
