import { type ChildProcess, fork } from 'node:child_process';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { WickworkError } from '@wickwork/sdk';
import { built } from '../paths.ts';
import type { Settings } from '../settings.ts';
import { Turns } from '../turns.ts';
import type { ParserMessage } from './parser-process.ts';
import { type Parsed, type ParseOrder, parse } from './parsing.ts';

export type Bytes = AsyncIterable<Uint8Array>;

/** Up to these sizes parsing takes a few milliseconds, and is done in place. */
const SMALL_BYTES = { request: 2 ** 20, bars: 2 ** 17, series: 2 ** 17 };
const HEAP_MB = 2048;
const DEADLINE_MS = 10 * 60_000;

/**
 * Parses uploads. A large one goes to a process of its own, so that the server keeps answering
 * and a file that swells in memory brings down only that process.
 */
export class Parser {
  readonly #turns: Turns;
  readonly #maxUploadMb: number;

  constructor({ maxUploadMb, maxQueued }: Pick<Settings, 'maxUploadMb' | 'maxQueued'>) {
    this.#turns = new Turns({ places: 3, placesEach: 1, maxQueued, maxWaitMs: 120_000 });
    this.#maxUploadMb = maxUploadMb;
  }

  /** Refuses at once what is known to be too large. */
  checkSize(bytes: number): void {
    if (bytes > this.#maxUploadMb * 2 ** 20) {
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
    onProgress?: (share: number) => void,
  ): Promise<Parsed<Order>> {
    const chunks = this.#counted(input);
    const start: Uint8Array[] = [];
    let size = 0;
    let ended = false;
    while (!ended && size <= SMALL_BYTES[order.as]) {
      const next = await chunks.next();
      if (next.done) ended = true;
      else size += start[start.push(next.value) - 1].length;
    }

    const head = Buffer.concat(start);
    const isZip = head.subarray(0, 2).toString() === 'PK';
    if (ended && !isZip) return (await parse(head, order, onProgress)) as Parsed<Order>;
    async function* whole(): Bytes {
      yield head;
      yield* chunks;
    }
    return (await this.#turns.take(user, () => parseApart(whole(), order, onProgress))) as Parsed<Order>;
  }

  async *#counted(input: Bytes): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of input) {
      size += chunk.length;
      this.checkSize(size);
      yield chunk;
    }
  }
}

async function parseApart(input: Bytes, order: ParseOrder, onProgress?: (share: number) => void): Promise<unknown> {
  const child = fork(built('server', 'market', 'parser-process.js'), [JSON.stringify(order)], {
    execArgv: [`--max-old-space-size=${HEAP_MB}`],
    serialization: 'advanced',
    stdio: ['pipe', 'ignore', 'ignore', 'ipc'],
    timeout: DEADLINE_MS,
    killSignal: 'SIGKILL',
  });
  try {
    const [parsed] = await Promise.all([answerOf(child, onProgress), pipeline(input, child.stdin as Writable)]);
    return parsed;
  } finally {
    child.kill('SIGKILL');
  }
}

function answerOf(child: ChildProcess, onProgress?: (share: number) => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    child.on('message', (message: ParserMessage) => {
      if ('progress' in message) onProgress?.(message.progress);
      else if ('parsed' in message) resolve(message.parsed);
      else reject(new WickworkError(message.error.code, message.error.message, message.error));
    });
    child.on('error', reject);
    child.on('close', () =>
      reject(new WickworkError('TOO_LARGE', 'Reading it took too much memory or time. Split it into smaller parts.')),
    );
  });
}
