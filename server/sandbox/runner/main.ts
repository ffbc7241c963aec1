// A runner process. Plugins run on their isolates' own threads, so this one stays free to watch over them.
import { Socket } from 'node:net';
import { FrameReader, writeFrame } from '../frames.ts';
import { KeptCode } from '../kept-code.ts';
import { type Failure, LONGEST_MESSAGE, LONGEST_STACK, type Reply, type Request } from '../protocol.ts';
import { assemble } from './assembly.ts';
import type { GuestIsolate } from './guest-isolate.ts';
import { Isolates } from './isolates.ts';
import { free, keepFreedMemory } from './memory.ts';
import { isBloated, watchIndicators, watchMemory } from './watchdog.ts';

const reader = new FrameReader({
  onFrame: ({ json, block }) => serve(JSON.parse(json), block).catch((error) => abandon(String(error))),
});
const pipe = new Socket({
  fd: 3,
  readable: true,
  writable: true,
  onread: reader.onread((error) => abandon(String(error))),
});
const send = (reply: Reply, block = new ArrayBuffer(0)) =>
  writeFrame(pipe, reply, [new Uint8Array(block)], () => free(block));

// An ordinary exit would wait for a plugin that is stuck inside V8.
const die = () => process.kill(process.pid, 'SIGKILL');

/** For when an isolate is beyond stopping. The server reads the reason from stderr. */
function abandon(reason: string): void {
  process.stderr.write(`${reason}\n`, die);
}

const isolates = new Isolates(abandon);
const code = new KeptCode();

async function serve(request: Request, sent: ArrayBuffer): Promise<void> {
  const modules = code.earlier(request) ?? request.modules;
  const block = request.assembly ? assemble(sent, request.assembly) : sent;
  const blockBytes = block.byteLength;
  const stopWatching = watchMemory(request.memoryMb, blockBytes, () => abandon('out of memory'));
  const isolate = await isolates.take(request, blockBytes);
  let began = performance.now();
  // One call into the isolate cannot be stopped in part, so the server is asked to kill this process.
  const signal = watchIndicators(request.task, (message) => {
    const failure: Failure = { code: 'TIMEOUT', message, stack: '' };
    send({ type: 'stopped', failure, logs: [], elapsedMs: performance.now() - began, retire: true });
  });
  try {
    for (const module of modules) await isolate.install(module);
    await isolate.catchUp();
    began = performance.now();
    const usage = process.cpuUsage();
    const [answer, outputs] = await isolate.perform(request, block, signal).finally(() => signal(null));
    // The clock counts waiting for a processor too, and the processor's count has V8's other threads in it.
    const { user, system } = process.cpuUsage(usage);
    const elapsedMs = Math.min(performance.now() - began, (user + system) / 1000);
    if (elapsedMs > request.timeoutMs) throw new Error('It overran its time.');
    send({ type: 'answer', answer, elapsedMs, retire: isBloated(request.memoryMb) }, outputs);
    isolates.keep(request, isolate);
  } catch (error) {
    const elapsedMs = performance.now() - began;
    const failure = failureOf(error, isolate, elapsedMs >= request.timeoutMs);
    const logs = failure.code === 'OUT_OF_MEMORY' ? [] : await isolate.logs();
    // After running out of memory V8 may yet abort, and that must not land on the next user's run.
    const retire = isolate.isDisposed || isBloated(request.memoryMb);
    isolate.dispose();
    send({ type: 'stopped', failure, logs, elapsedMs, retire });
  } finally {
    stopWatching();
  }
}

/** Besides the limits, a promise that the plugin left rejected ends up here, as a copy. */
function failureOf(error: unknown, isolate: GuestIsolate, timedOut: boolean): Failure {
  const stack = error instanceof Error ? String(error.stack).slice(-LONGEST_STACK) : '';
  if (isolate.isDisposed) return { code: 'OUT_OF_MEMORY', message: '', stack: '' };
  if (timedOut) return { code: 'TIMEOUT', message: '', stack };
  return { code: 'PLUGIN_ERROR', message: String(error).slice(0, LONGEST_MESSAGE), stack };
}

// The pipe closes however the server ends, `kill -9` included. Signals to the whole group are the server's to act on.
pipe.on('end', die).on('close', die).on('error', die);
process.on('SIGINT', () => {}).on('SIGTERM', () => {});

keepFreedMemory();
isolates.prepare(Number(process.argv[3])).then(
  () => send({ type: 'ready' }),
  (error) => abandon(String(error?.stack)),
);
