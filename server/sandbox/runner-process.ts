import type { ChildProcess } from 'node:child_process';
import { type OnReadOpts, Socket } from 'node:net';
import { WickworkError } from '@wickwork/sdk';
import { byteLength, type FrameLimits, FrameReader, writeFrame } from './frames.ts';
import type { Job, Outcome } from './jobs.ts';
import { KeptCode } from './kept-code.ts';
import { KeptColumns } from './kept-columns.ts';
import type { Failure, Reply } from './protocol.ts';
import { replySchema } from './replies.ts';

/** How long after its timeout a runner is killed. The isolate cannot interrupt some of V8's own loops. */
const GRACE_MS = 500;
/** Carrying columns to and fro is not the plugin's time, and has a generous deadline of its own. */
const carryingMs = (bytes: number) => 5000 + (bytes / 2 ** 20) * 100;
const START_DEADLINE_MS = 30_000;
const NO_FRAME_EXPECTED: FrameLimits = { jsonBytes: 64, blockBytes: 0 };

/** The server's end of one runner. It does one job at a time, and holds that job's deadline. */
export class RunnerProcess {
  /** Settles when it can take a job. */
  readonly ready: Promise<void>;
  readonly exited: Promise<void>;
  readonly #child: ChildProcess;
  readonly #pipe: Socket;
  readonly #code = new KeptCode();
  readonly #columns = new KeptColumns();
  #alive = true;
  #stderr = '';
  #admit: (bytes: number) => FrameLimits = () => NO_FRAME_EXPECTED;
  #onReply: (reply: Reply, block: ArrayBuffer) => void = () => this.kill();
  #onDeath: () => void = () => {};

  constructor(child: ChildProcess) {
    this.#child = child;
    const stderr = child.stdio[2] as Socket;
    const reader = new FrameReader({
      admit: (bytes) => this.#admit(bytes),
      onFrame: ({ json, block }) => this.#onReply(replySchema.parse(JSON.parse(json)), block),
    });
    this.#pipe = takeOver(
      child.stdio[3] as Socket,
      reader.onread(() => this.kill()),
    );
    this.#pipe.on('error', () => this.kill());
    stderr.on('data', (chunk) => {
      this.#stderr = (this.#stderr + chunk).slice(0, 4000);
    });
    this.exited = new Promise((resolve) => {
      const died = (cause: unknown) => {
        if (cause instanceof Error) this.#stderr += cause.message;
        this.#alive = false;
        this.#pipe.destroy();
        this.#onDeath();
        resolve();
      };
      child.once('close', died).on('error', died);
    });
    // While there is work, its deadline keeps the host's event loop alive. An idle runner must not.
    for (const handle of [child, stderr, this.#pipe]) handle.unref();
    this.ready = this.#awaitStart();
  }

  get alive(): boolean {
    return this.#alive;
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  perform(user: string, job: Job): Promise<Outcome> {
    return this.#perform(user, job).catch((error) => {
      // The job could not be sent, so the runner no longer keeps what the server thinks it does.
      this.kill();
      throw error;
    });
  }

  #perform(user: string, { request, columns, replyLimits }: Job): Promise<Outcome> {
    const began = performance.now();
    return new Promise((resolve) => {
      let ended = false;
      let deadline: NodeJS.Timeout | undefined;
      const end = (outcome: Outcome) => {
        if (ended) return;
        ended = true;
        clearTimeout(deadline);
        this.#expectNothing();
        if (outcome.retire) this.kill();
        resolve(outcome);
      };
      const stop = (code: Failure['code'], message = '') => {
        const failure = { code, message, stack: '' };
        const elapsedMs = performance.now() - began;
        end({ type: 'stopped', failure, logs: [], elapsedMs, retire: true, killed: true, block: new ArrayBuffer(0) });
      };

      const allow = (ms: number) => {
        clearTimeout(deadline);
        // If the server was itself busy at the deadline, a reply may be waiting unread: the immediate lets it in first.
        const timer = setTimeout(() => setImmediate(() => deadline === timer && stop('TIMEOUT')), ms);
        deadline = timer;
      };

      let replying = false;
      this.#admit = (bytes) => {
        replying = true;
        allow(carryingMs(bytes));
        return replyLimits;
      };
      this.#onReply = (reply, block) => (reply.type === 'ready' ? this.kill() : end({ ...reply, block }));
      this.#onDeath = () => {
        if (/out of memory|invalid (size|array length|table size)|allocation fail/i.test(this.#stderr))
          stop('OUT_OF_MEMORY');
        else stop('PLUGIN_ERROR', 'The run brought down its runner, which has been replaced.');
      };
      const modules = this.#code.earlier(request) ? [] : request.modules;
      const { sent, assembly } = this.#columns.split(user, columns);
      allow(carryingMs(byteLength(sent)));
      writeFrame(this.#pipe, { ...request, modules, assembly }, sent, () => {
        if (ended || replying) return;
        allow(Math.max(request.timeoutMs + GRACE_MS, (request.stretchedMs ?? 0) + GRACE_MS / 2));
      });
    });
  }

  kill(): void {
    this.#alive = false;
    this.#child.kill('SIGKILL');
  }

  /** Kills it, and keeps the host alive until it has gone. */
  async close(): Promise<void> {
    this.#child.ref();
    this.#pipe.ref();
    (this.#child.stdio[2] as Socket).ref();
    this.kill();
    await this.exited;
  }

  #awaitStart(): Promise<void> {
    return new Promise((resolve, reject) => {
      const deadline = setTimeout(() => this.kill(), START_DEADLINE_MS);
      this.#onReply = () => {
        clearTimeout(deadline);
        this.#expectNothing();
        resolve();
      };
      this.#onDeath = () => {
        clearTimeout(deadline);
        reject(
          new WickworkError('UNAVAILABLE', 'The sandbox could not start a runner.', {
            cause: new Error(this.#stderr.trim()),
          }),
        );
      };
    });
  }

  #expectNothing(): void {
    this.#admit = () => NO_FRAME_EXPECTED;
    this.#onReply = () => this.kill();
    this.#onDeath = () => {};
  }
}

/**
 * The same pipe, reading into buffers of our choice. Node offers that on any socket but a child's, where each 64 KB
 * gets a buffer of its own, and large results then set off a full collection every few runs.
 */
function takeOver(pipe: Socket, onread: OnReadOpts): Socket {
  const options = { handle: Reflect.get(pipe, '_handle'), onread };
  Reflect.set(pipe, '_handle', null);
  pipe.destroy();
  return new Socket(options);
}
