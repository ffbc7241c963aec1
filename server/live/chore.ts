/** Work that is done after it is asked for, never twice at once. Any number of requests meanwhile make one more round. */
export class Chore {
  readonly #work: () => Promise<void>;
  readonly #onError: (error: unknown) => void;
  #wanted = false;
  #stopped = false;
  #rounds: Promise<void> | undefined;

  constructor(work: () => Promise<void>, onError: (error: unknown) => void) {
    this.#work = work;
    this.#onError = onError;
  }

  request(): void {
    this.#wanted = true;
    this.#rounds ??= this.#doRounds();
  }

  /** Starts no more rounds, and waits for the one under way. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#rounds;
  }

  async #doRounds(): Promise<void> {
    for (;;) {
      // Whoever asked is answered first, and other requests are served between rounds.
      await new Promise(setImmediate);
      if (!this.#wanted || this.#stopped) break;
      this.#wanted = false;
      await this.#work().catch(this.#onError);
    }
    this.#rounds = undefined;
  }
}
