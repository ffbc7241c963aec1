// The guest: the only code of ours inside an isolate. It locks the realm, then does the runner's tasks.
import { toBars } from '@wickwork/sdk';
import { SeriesView } from '@wickwork/sdk/engine';
import { type Guest, type IndicatorSignal, type Order, scratchMb, type Task } from '../protocol.ts';
import { backtest } from './backtest.ts';
import { capturedLogs, startLog } from './console.ts';
import { describe } from './describe.ts';
import { install, SDK_EXPORTS } from './modules.ts';
import { lockRealm } from './realm.ts';
import { run } from './run.ts';
import { freeLater, freeScratch } from './scratch.ts';

// An empty `Bars` leads to the prototype and getters that all of them share.
lockRealm([SDK_EXPORTS, toBars([]), SeriesView]);

function answerTo(task: Task, block: ArrayBuffer, signal?: IndicatorSignal): [unknown, ArrayBuffer] {
  if (task.kind === 'describe') return [describe(task), new ArrayBuffer(0)];
  return task.kind === 'run' ? run(task, block) : backtest(task, block, signal as IndicatorSignal);
}

export const guest: Guest = {
  install,
  logs: capturedLogs,
  rest: () => freeScratch(0),
  perform(text, block, signal) {
    const { task, log, memoryMb }: Order = JSON.parse(text);
    // Not in a backtest, where the memory that is left would let an indicator tell its strategy of later bars.
    freeScratch(task.kind === 'run' ? scratchMb(memoryMb) * 2 ** 20 : 0);
    freeLater(block);
    startLog(log);
    const [answer, outputs] = answerTo(task, block, signal);
    return [JSON.stringify(answer), outputs];
  },
};
