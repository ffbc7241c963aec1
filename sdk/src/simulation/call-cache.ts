/** A tree with a step for each part of a call, so that a call seen before is found without building a key. */
export class CallCache<Value> {
  value: Value | undefined;
  // Most steps are taken the same way every time, and comparing is much quicker than hashing.
  #firstPart: unknown;
  #first: CallCache<Value> | undefined;
  #others: Map<unknown, CallCache<Value>> | undefined;

  step(part: unknown): CallCache<Value> {
    if (this.#first === undefined) {
      this.#firstPart = part;
      this.#first = new CallCache();
    }
    if (part === this.#firstPart) return this.#first;
    this.#others ??= new Map();
    const known = this.#others.get(part);
    if (known) return known;
    const next = new CallCache<Value>();
    this.#others.set(part, next);
    return next;
  }

  /** A step for each name and each value. An object may have been changed since, so it goes by what it holds. */
  stepThrough(fields: unknown): CallCache<Value> {
    if (typeof fields !== 'object' || fields === null) return this.step(fields);
    let node = this.step(OPEN);
    for (const name in fields) node = node.step(name).stepThrough((fields as Record<string, unknown>)[name]);
    return node.step(CLOSE);
  }
}

const OPEN = Symbol('{');
const CLOSE = Symbol('}');
