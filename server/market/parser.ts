import { type ChildProcess, fork } from 'node:child_process';
import { WickworkError } from '@wickwork/sdk';
import { built } from '../paths.ts';
import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import { unreadableArrow } from './arrow-bars.ts';
import type { FromParser, ToParser } from './parser-process.ts';
import { type Parsed, type ParseOrder, parse } from './parsing.ts';

export type Bytes = AsyncIterable<Uint8Array>;

type OnProgress = (share: number) => void;

const MB = 2 ** 20;
/** JSON of this size takes a few milliseconds to parse. A file is never that predictable: it may be a zip. */
const SMALL_BYTES = MB;
/** After more, a parser holds too much memory to be worth keeping. */
const REUSED_AFTER_BYTES = 16 * MB;
const HEAP_MB = 2048;
const DEADLINE = { baseMs: 60_000, msPerMb: 1000 };
/** Sound Arrow is hardly parsed at all, while a damaged length can send its decoder round in circles. */
const ARROW_DEADLINE = { baseMs: 5000, msPerMb: 200 };
const IDLE_MS = 10_000;

/**
 * Parses uploads in processes of their own, so that the server keeps answering and a file that swells in memory
 * brings down only its parser. One that has had no large file waits a while for the next.
 */
export class Parser {
  /** Small uploads have arrived whole before they take a turn, so no slow sender of a large one holds them up. */
  readonly #turns: { small: Turns; large: Turns };
  readonly #maxUploadMb: number;
  readonly #idle = new Map<ChildProcess, NodeJS.Timeout>();

  constructor({ maxUploadMb, maxQueued }: Pick<Settings, 'maxUploadMb' | 'maxQueued'>) {
    const turns = (places: number) => new Turns({ places, placesEach: 1, maxQueued, maxWaitMs: 120_000 });
    this.#turns = { small: turns(2), large: turns(3) };
    this.#maxUploadMb = maxUploadMb;
  }

  /** Refuses what is too large. */
  checkSize(bytes: number): void {
    if (bytes > this.#maxUploadMb * MB) {
      throw new WickworkError(
        'TOO_LARGE',
        `It is larger than the limit of ${this.#maxUploadMb} MB. Split it; imports are merged by date.`,
      );
    }
  }

  async parse<Order extends ParseOrder>(
    user: string,
    input: Bytes,
    order: Order,
    onProgress?: OnProgress,
  ): Promise<Parsed<Order>> {
    const rest = this.#counted(input);
    const start: Uint8Array[] = [];
    let size = 0;
    while (size <= SMALL_BYTES) {
      const next = await rest.next();
      if (next.done) break;
      start.push(next.value);
      size += next.value.length;
    }
    const isSmall = size <= SMALL_BYTES;
    if (isSmall && order.as === 'request') return (await parse(Buffer.concat(start), order)) as Parsed<Order>;
    async function* whole(): Bytes {
      yield* start;
      yield* rest;
    }
    return (await this.#turns[isSmall ? 'small' : 'large'].take(user, () =>
      this.#parseApart(whole(), order, onProgress),
    )) as Parsed<Order>;
  }

  close(): void {
    for (const child of this.#idle.keys()) child.kill('SIGKILL');
  }

  async *#counted(input: Bytes): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of input) {
      size += chunk.length;
      this.checkSize(size);
      yield chunk;
    }
  }

  async #parseApart(input: Bytes, order: ParseOrder, onProgress?: OnProgress): Promise<unknown> {
    const child = this.#take();
    let size = 0;
    let reusable = false;
    try {
      for await (const chunk of input) {
        size += chunk.length;
        await tell(child, { chunk });
      }
      const { baseMs, msPerMb } = order.as === 'arrow' ? ARROW_DEADLINE : DEADLINE;
      const answer = await answerOf(child, order, baseMs + (size / MB) * msPerMb, onProgress);
      reusable = size <= REUSED_AFTER_BYTES;
      if ('error' in answer) throw new WickworkError(answer.error.code, answer.error.message, answer.error);
      return answer.parsed;
    } finally {
      if (reusable) this.#rest(child);
      else child.kill('SIGKILL');
    }
  }

  #take(): ChildProcess {
    for (const [child, timer] of this.#idle) {
      clearTimeout(timer);
      this.#idle.delete(child);
      child.channel?.ref();
      if (child.connected) return child;
    }
    const child = fork(built('server', 'market', 'parser-process.js'), {
      execArgv: [`--max-old-space-size=${HEAP_MB}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    // Whatever goes wrong with it shows as a message that cannot be sent, or an answer that does not come.
    child.on('error', () => {}).unref();
    return child;
  }

  #rest(child: ChildProcess): void {
    child.channel?.unref();
    this.#idle.set(child, setTimeout(() => this.#idle.delete(child) && child.kill('SIGKILL'), IDLE_MS).unref());
  }
}

const gaveUp = () =>
  new WickworkError('TOO_LARGE', 'Reading it took too much memory or time. Split it into smaller parts.');

function tell(child: ChildProcess, message: ToParser): Promise<void> {
  return new Promise((resolve, reject) => child.send(message, (error) => (error ? reject(gaveUp()) : resolve())));
}

async function answerOf(child: ChildProcess, order: ParseOrder, deadlineMs: number, onProgress?: OnProgress) {
  const deadline = setTimeout(() => child.kill('SIGKILL'), deadlineMs);
  try {
    return await new Promise<Exclude<FromParser, { progress: number }>>((resolve, reject) => {
      child.on('message', (message: FromParser) =>
        'progress' in message ? onProgress?.(message.progress) : resolve(message),
      );
      child.on('exit', () =>
        reject(order.as === 'arrow' ? unreadableArrow('It is damaged, or too large to read in time.') : gaveUp()),
      );
      tell(child, { order }).catch(reject);
    });
  } finally {
    clearTimeout(deadline);
    child.removeAllListeners('message').removeAllListeners('exit');
  }
}
