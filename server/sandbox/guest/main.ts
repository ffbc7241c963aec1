// The guest: the only code of ours inside an isolate. It locks the realm, then does the runner's tasks.
import { toBars } from '@wickwork/sdk';
import type { Guest, Task } from '../protocol.ts';
import { capturedLogs, startLog } from './console.ts';
import { describe } from './describe.ts';
import { install, SDK_EXPORTS } from './modules.ts';
import { lockRealm } from './realm.ts';
import { run } from './run.ts';

// An empty `Bars` leads to the prototype and getters that all of them share.
lockRealm([SDK_EXPORTS, toBars([])]);

export const guest: Guest = {
  install,
  logs: capturedLogs,
  perform(taskText, logText, block) {
    const task: Task = JSON.parse(taskText);
    startLog(JSON.parse(logText));
    const [answer, outputs] = task.kind === 'describe' ? [describe(task), new ArrayBuffer(0)] : run(task, block);
    return [JSON.stringify(answer), outputs];
  },
};
