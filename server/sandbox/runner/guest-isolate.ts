import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type IsolatedVm from 'isolated-vm';
import { fileOf, type Guest, type IndicatorSignal, type Order, type Request, scratchMb } from '../protocol.ts';

// The server passes the addon's path, since this process may not look around for it.
const [, runnerFile, addonPath] = process.argv;
const ivm: typeof IsolatedVm = createRequire(runnerFile)(addonPath);

type Entries = { [Name in keyof Guest]: IsolatedVm.Reference };

const ERRAND_TIMEOUT_MS = 100;
/** How much running time passes between catch-ups: the least at first, and more as the code settles. */
const CATCH_UP_MS = { least: 25, most: 400 };

/** Our own scripts, with what V8 made of them the first time. Plugins' code is never cached this way. */
const ownScripts = new Map<string, { code: string; cachedData?: IsolatedVm.ExternalCopy<ArrayBuffer> }>();

async function compileOwn(isolate: IsolatedVm.Isolate, file: string): Promise<IsolatedVm.Script> {
  const known = ownScripts.get(file) ?? { code: readFileSync(join(runnerFile, '..', file), 'utf8') };
  const { code, cachedData } = known;
  const script: IsolatedVm.Script & IsolatedVm.CachedDataResult = await isolate.compileScript(code, {
    filename: file,
    ...(cachedData ? { cachedData } : { produceCachedData: true }),
  });
  ownScripts.set(file, { code, cachedData: cachedData ?? script.cachedData });
  return script;
}

/** One isolate with the guest loaded. The runner holds references into it; it holds none to the runner. */
export class GuestIsolate {
  readonly memoryMb: number;
  readonly #isolate: IsolatedVm.Isolate;
  readonly #context: IsolatedVm.Context;
  readonly #guest: Entries;
  readonly #installed = new Set<string>();
  #ranMs = 0;
  #catchUpAtMs = CATCH_UP_MS.least;

  static async create(memoryMb: number, onCatastrophicError: (reason: string) => void): Promise<GuestIsolate> {
    const isolate = new ivm.Isolate({ memoryLimit: memoryMb + scratchMb(memoryMb), onCatastrophicError });
    const context = await isolate.createContext();
    const guest = await (await compileOwn(isolate, 'guest.js')).run(context, { reference: true, release: true });
    const entry = (name: keyof Guest) => guest.getSync(name, { reference: true });
    return new GuestIsolate(memoryMb, isolate, context, {
      install: entry('install'),
      perform: entry('perform'),
      logs: entry('logs'),
      rest: entry('rest'),
    });
  }

  private constructor(memoryMb: number, isolate: IsolatedVm.Isolate, context: IsolatedVm.Context, guest: Entries) {
    this.memoryMb = memoryMb;
    this.#isolate = isolate;
    this.#context = context;
    this.#guest = guest;
  }

  get isDisposed(): boolean {
    return this.#isolate.isDisposed;
  }

  /** Compiles a plugin and its libraries, once. None of their code runs yet. */
  async install({ hash, code, imports }: Request['modules'][number]): Promise<void> {
    if (this.#installed.has(hash)) return;
    for (const library of imports) {
      if (!this.#installed.has(library))
        await this.#define(library, await compileOwn(this.#isolate, `libraries/${library}.js`));
    }
    // The code is esbuild's own output, so its brackets balance and it cannot close the function early.
    const wrapped = `(function (module, require) { 'use strict';\n${code}\n})`;
    await this.#define(hash, await this.#isolate.compileScript(wrapped, { filename: fileOf(hash) }));
  }

  /**
   * Collects the optimised code that V8 finished between runs.
   *
   * V8 compiles hot functions on another thread, and signals the isolate when one is ready. Entering an isolate
   * clears its signals, so one that came between runs is lost, and that function stays ten times slower for good.
   * Any later signal collects all that waits, so now and then a new hot loop is run to bring one about.
   */
  async catchUp(): Promise<void> {
    if (this.#ranMs < this.#catchUpAtMs) return;
    this.#catchUpAtMs = this.#ranMs + Math.min(this.#ranMs, CATCH_UP_MS.most);
    // The number makes the text new, so that V8 has no code for it yet.
    await this.#context.eval(`(() => { let n = ${this.#ranMs} | 0; for (let i = 0; i < 1e6; i++) n ^= i; })()`);
  }

  async perform(
    { task, log, memoryMb, timeoutMs, stretchedMs = timeoutMs }: Request,
    block: ArrayBuffer,
    signal: IndicatorSignal,
  ): Promise<ReturnType<Guest['perform']>> {
    const columns = new ivm.ExternalCopy(block, { transferOut: true }).copyInto({ release: true, transferIn: true });
    // Inside, a callback is a plain function that copies its arguments out. It leads to nothing here.
    const callback = task.kind === 'backtest' ? new ivm.Callback(signal) : undefined;
    const args = [JSON.stringify({ task, log, memoryMb } satisfies Order), columns, callback];
    const began = performance.now();
    const answer = await this.#guest.perform.apply(undefined, args, { timeout: stretchedMs, result: { copy: true } });
    this.#ranMs += performance.now() - began;
    return answer as ReturnType<Guest['perform']>;
  }

  async logs(): Promise<string[]> {
    const logs = this.#guest.logs.apply(undefined, [], { timeout: ERRAND_TIMEOUT_MS, result: { copy: true } });
    return (logs as Promise<string[]>).catch(() => []);
  }

  async rest(): Promise<void> {
    // If this fails, the isolate is of no more use, and its next caller gets another.
    await this.#guest.rest.apply(undefined, [], { timeout: ERRAND_TIMEOUT_MS }).catch(() => this.dispose());
  }

  dispose(): void {
    if (!this.isDisposed) this.#isolate.dispose();
  }

  async #define(name: string, script: IsolatedVm.Script): Promise<void> {
    const factory = await script.run(this.#context, { reference: true, release: true });
    await this.#guest.install.apply(undefined, [name, factory.derefInto({ release: true })]);
    this.#installed.add(name);
  }
}
