import { WickworkError } from '@wickwork/sdk';
import type { Call, Case, CaseResult, Sandbox } from './sandbox.ts';

/** A crossing should be long enough to be worth its cost, and short enough that other users' turns come soon. */
const CROSSING_MS = 40;
const CROSSING_BARS = 250_000;
const CROSSING_CASES = 256;
/** Cases are gathered on the server's thread, which others need too. */
const GATHERING_MS = 20;

export const NOT_TRIED = new WickworkError('TIMEOUT', 'It was not tried, because the batch was cut short.');

export interface BatchOptions {
  /** After this many cases have run out of time or memory, the rest are not tried and get the same error. */
  giveUpAfter?: number;
  /** Once its crossings have run for this long in all, no further one begins, and the cases that are left get `NOT_TRIED`. */
  budgetMs?: number;
}

/** Runs any number of cases, many to a crossing and on all of the user's runners. Each case still has its own limits. */
export async function runCases(
  sandbox: Sandbox,
  user: string,
  call: Call,
  count: number,
  caseAt: (index: number) => Case | WickworkError,
  { giveUpAfter = 3, budgetMs = Number.POSITIVE_INFINITY }: BatchOptions = {},
): Promise<CaseResult[]> {
  const results = new Array<CaseResult>(count);
  const stops: WickworkError[] = [];
  let next = 0;
  let size = 1;
  let spentMs = 0;

  async function cross(group: Map<number, Case>): Promise<void> {
    const indexes = [...group.keys()];
    if (spentMs > budgetMs || stops.length >= giveUpAfter) {
      for (const index of indexes) results[index] = spentMs > budgetMs ? NOT_TRIED : stops[0];
      return;
    }
    try {
      const { results: answers, elapsedMs } = await sandbox.run(user, call, [...group.values()]);
      for (const [position, index] of indexes.entries()) results[index] = answers[position];
      spentMs += elapsedMs;
      size = Math.max(1, Math.min(CROSSING_CASES, size * 8, Math.floor((CROSSING_MS * group.size) / elapsedMs)));
    } catch (error) {
      if (!wasStopped(error)) throw error;
      size = 1;
      // Which of them was at fault, if any one was, shows only when each runs by itself.
      if (group.size > 1) for (const entry of group) await cross(new Map([entry]));
      else {
        results[indexes[0]] = error;
        stops.push(error);
        spentMs += sandbox.timeoutMs;
      }
    }
  }

  async function work(): Promise<void> {
    try {
      while (next < count) {
        const group = new Map<number, Case>();
        const until = performance.now() + GATHERING_MS;
        for (let bars = 0; next < count && group.size < size && bars < CROSSING_BARS; ) {
          const item = caseAt(next);
          if (item instanceof WickworkError) results[next] = item;
          else {
            group.set(next, item);
            bars += item.data.table.length;
          }
          next++;
          if (performance.now() > until) break;
        }
        await (group.size > 0 ? cross(group) : new Promise(setImmediate));
      }
    } catch (error) {
      next = count;
      throw error;
    }
  }

  // A second runner needs an isolate of its own, which only pays on a large batch.
  const lanes = Math.min(sandbox.share, Math.ceil(count / CROSSING_CASES));
  await Promise.all(Array.from({ length: lanes }, work));
  return results;
}

function wasStopped(error: unknown): error is WickworkError {
  return error instanceof WickworkError && ['TIMEOUT', 'OUT_OF_MEMORY', 'PLUGIN_ERROR'].includes(error.code);
}
