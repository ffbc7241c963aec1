/** Statements that would hang or exhaust a plain isolate, or the process around it. */
export const HOSTILE_CODE = [
  'for (;;);',
  "/^(a+)+$/.test('a'.repeat(60) + '!');",
  'const again = () => Promise.resolve().then(again); again();',
  'globalThis.String(7n ** BigInt(300000000));',
  'Array.prototype.includes.call({ length: 2 ** 33 }, 1);',
  'new Array(2 ** 32 - 1).lastIndexOf(1);',
  'new Array(2e8).fill(1.5);',
  'Array.from({ length: 1e9 }, () => 1);',
  "'x'.repeat(5e8).split('');",
  'new Uint8Array(new WebAssembly.Memory({ initial: 16000 }).buffer).fill(1);',
  'const kept = []; for (;;) kept.push(new Float64Array(1e6).fill(1));',
  'const kept = []; for (;;) kept.push(new Uint8Array(new ArrayBuffer(2e8, { maxByteLength: 4e8 })).fill(1));',
  "const kept = []; for (;;) kept.push(new Intl.DateTimeFormat('ja'));",
  'const deeper = (n) => deeper(n + 1) + 1; deeper(0);',
  'for (;;) try { for (;;); } catch {}',
  "for (;;) console.log('x'.repeat(1e6));",
];
