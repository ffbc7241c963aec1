import { tameClock } from './clock.ts';
import { guestConsole } from './console.ts';
import { tameRandom } from './random.ts';

/** The globals that stay. Whatever a later V8 adds is left out until someone has thought about it. */
const GLOBALS = `
  globalThis undefined NaN Infinity console
  Object Function Array Number Boolean String Symbol BigInt Date RegExp Promise Proxy Reflect JSON Math Intl Iterator
  Map Set WeakMap WeakSet ArrayBuffer DataView
  Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  BigInt64Array BigUint64Array Float16Array Float32Array Float64Array
  Error AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError TypeError URIError
  parseFloat parseInt isFinite isNaN decodeURI decodeURIComponent encodeURI encodeURIComponent
`
  .trim()
  .split(/\s+/);

const INTL = [
  'DateTimeFormat',
  'NumberFormat',
  'Collator',
  'PluralRules',
  'RelativeTimeFormat',
  'ListFormat',
  'Locale',
];

/** Deep enough to reach the plugin's own line from inside a library. */
const STACK_DEPTH = 40;

/**
 * Removes what a plugin must not have, then freezes everything that one run could use to leave word for the next:
 * the globals, the intrinsics, and all that `shared` leads to.
 */
export function lockRealm(shared: object[]): void {
  keepOnly(globalThis, GLOBALS);
  keepOnly(Intl, INTL);
  // RegExp.$1 and its kind remember the last match.
  keepOnly(RegExp, ['length', 'name', 'prototype', 'escape']);
  Object.defineProperty(globalThis, 'console', { value: guestConsole });
  Object.defineProperty(Error, 'stackTraceLimit', { value: STACK_DEPTH });
  forbidCodeFromText();
  tameClock();
  tameRandom();

  allowShadowing(Object.prototype, Object.getOwnPropertyNames(Object.prototype));
  allowShadowing(Function.prototype, ['toString']);
  for (const { prototype } of [
    Error,
    AggregateError,
    EvalError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
    URIError,
  ]) {
    allowShadowing(prototype, ['name', 'message', 'toString']);
  }
  freezeAll([globalThis, ...hiddenIntrinsics(), ...shared, ...shadowable]);
}

function keepOnly(object: object, names: string[]): void {
  for (const name of Object.getOwnPropertyNames(object)) {
    if (!names.includes(name) && !Reflect.deleteProperty(object, name))
      throw new TypeError(`${name} cannot be removed.`);
  }
}

const FUNCTION_PROTOTYPES = [() => {}, async () => {}, function* () {}, async function* () {}].map(
  Object.getPrototypeOf,
);

function forbidCodeFromText(): void {
  for (const prototype of FUNCTION_PROTOTYPES) {
    function refuse(): never {
      throw new EvalError('A plugin cannot make code from text.');
    }
    Object.defineProperties(refuse, { name: { value: prototype.constructor.name }, prototype: { value: prototype } });
    Object.defineProperty(prototype, 'constructor', { value: refuse });
  }
  Object.defineProperty(globalThis, 'Function', { value: Function.prototype.constructor });
}

/** Values that now sit behind a getter, where freezing would not find them. */
const shadowable: unknown[] = [];

/**
 * A frozen prototype makes `this.name = 'MyError'` or `counts.constructor = 1` throw, though neither touches it.
 * A setter that defines the property on the object itself lets such ordinary code work.
 */
function allowShadowing(prototype: object, names: string[]): void {
  for (const name of names) {
    const { value } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
    if (value === undefined) continue;
    shadowable.push(value);
    Object.defineProperty(prototype, name, {
      get: () => value,
      set(this: object, own: unknown) {
        Object.defineProperty(this, name, { value: own, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

/** The shared objects that no property leads to, but that syntax or a call does. */
function hiddenIntrinsics(): unknown[] {
  const iterators: Iterator<unknown>[] = [
    [].values(),
    ''[Symbol.iterator](),
    new Map().keys(),
    new Set().keys(),
    ''.matchAll(/(?:)/g),
  ];
  const helpers = Reflect.get(globalThis, 'Iterator') as { from(iterator: object): { drop(count: number): object } };
  const wrapped = helpers.from({ next: () => ({ done: true }) });
  // V8 gives every error the same pair of accessors for its `stack`.
  const stack = Object.getOwnPropertyDescriptor(new Error(), 'stack');
  const callee = (function (this: void) {
    // biome-ignore lint/complexity/noArguments: the getter of its `callee` is shared too
    return Object.getOwnPropertyDescriptor(arguments, 'callee');
  })();
  const traced = {};
  Reflect.apply(Reflect.get(Error, 'captureStackTrace'), Error, [traced]);
  return [
    ...FUNCTION_PROTOTYPES,
    ...[...iterators, wrapped, wrapped.drop(0)].map(Object.getPrototypeOf),
    stack,
    callee,
    traced,
  ];
}

function freezeAll(roots: unknown[]): void {
  const found = new Set<object>();
  const add = (value: unknown) => {
    if (typeof value === 'function' || (typeof value === 'object' && value !== null)) found.add(value);
  };
  roots.forEach(add);
  for (const object of found) {
    Object.freeze(object);
    add(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      add(value);
      add(get);
      add(set);
    }
  }
}
