import { WickworkError } from '@wickwork/sdk';
import type { Compiled } from '../compile/compiled.ts';
import type { Settings } from '../settings.ts';
import type { FrameLimits } from './frames.ts';
import { LONGEST_MESSAGE, LONGEST_STACK, type Reply, type Request, type Task } from './protocol.ts';

export type SandboxSettings = Pick<Settings, 'timeoutMs' | 'memoryMb' | 'maxLogLines' | 'maxLogKb' | 'imports'>;

/** One crossing. It needs nothing but itself, so a runner on any machine can do it. */
export interface Job {
  request: Request;
  columns: readonly Float64Array[];
  /** The most that an honest reply can hold. */
  replyLimits: FrameLimits;
}

export type Outcome = Exclude<Reply, { type: 'ready' }> & { block: ArrayBuffer; killed?: boolean };

/** Where jobs get done: this machine's runners, or workers. */
export interface JobTaker {
  /** How many jobs one user can have under way at once. */
  readonly share: number;
  perform(user: string, job: Job, signal?: AbortSignal): Promise<Outcome>;
}

/** What a task carries, and how many answers, column values and records it may bring back. */
export interface Load {
  columns?: readonly Float64Array[];
  timeoutMs?: number;
  answers?: number;
  values?: number;
  records?: number;
}

/** The JSON of an order or a position is never longer. */
const RECORD_CHARACTERS = 600;
/** Room in a reply for a spec, or for the parts that do not grow with the cases. */
const REPLY_BASE_BYTES = 2 ** 20;
/** A character takes at most six bytes in JSON, and an answer is JSON within JSON. */
const BYTES_PER_CHARACTER = 7;

export function jobOf(
  settings: SandboxSettings,
  user: string,
  modules: readonly Compiled[],
  task: Task,
  load: Load = {},
): Job {
  const { columns = [], timeoutMs = settings.timeoutMs, answers = 1, values = 0, records = 0 } = load;
  const { memoryMb, maxLogLines, maxLogKb, imports: allowed } = settings;
  const banned = modules.flatMap(({ imports }) => imports).find((name) => !allowed.some((library) => library === name));
  if (banned)
    throw new WickworkError('IMPORT_NOT_ALLOWED', `The plugin imports ${banned}, which this server no longer allows.`);

  const log = { lines: maxLogLines, characters: maxLogKb * 1024 };
  const characters = log.characters + log.lines * 8 + answers * (LONGEST_MESSAGE + LONGEST_STACK);
  return {
    request: {
      isolate: [user, ...modules.map(({ hash }) => hash)].join(' '),
      modules: modules.map(({ hash, code, imports }) => ({ hash, code, imports })),
      timeoutMs: Math.ceil(timeoutMs),
      memoryMb,
      log,
      task,
    },
    columns,
    replyLimits: {
      jsonBytes: REPLY_BASE_BYTES + characters * BYTES_PER_CHARACTER + records * RECORD_CHARACTERS,
      blockBytes: Math.min(values * 8, 2 * memoryMb * 2 ** 20),
    },
  };
}
