import { describe, expect, it } from 'vitest';
import { HOSTILE_CODE } from '../../support/hostile.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const STOPPED = ['TIMEOUT', 'OUT_OF_MEMORY', 'PLUGIN_ERROR'];
const FINE = indicator('return bars.close;', { name: 'FINE' });

// How soon each of these ends is measured in the benchmarks. Here each must end, and harm nobody.
describe('a hostile plugin', () => {
  const { preview, addUser } = testServices({ runners: 4 });
  let users = 0;

  async function expectStopped(source) {
    const [attacker, bystander] = [await addUser(`u${++users}`), await addUser(`u${++users}`)];
    const [error, during] = await Promise.all([
      failureOf(preview(source, undefined, {}, attacker)),
      preview(FINE, undefined, {}, bystander),
    ]);
    expect(STOPPED).toContain(error.code);
    expect([...during.outputs.value]).toEqual([1, 2, 3]);
    expect([...(await preview(FINE, undefined, {}, attacker)).outputs.value]).toEqual([1, 2, 3]);
  }

  it.each(HOSTILE_CODE)('is stopped, and fails nobody else: %s', (code) =>
    expectStopped(indicator(`${code} return bars.close;`)),
  );

  const STUCK = 'Array.prototype.includes.call({ length: 2 ** 33 }, 1)';
  it.each([
    ['top-level code', indicator('return bars.close;', { top: `${STUCK};` })],
    ['a getter in the spec', indicator('return bars.close;', { spec: `get params() { ${STUCK}; }` })],
    ['warmup', indicator('return bars.close;', { spec: 'warmup() { for (;;); }' })],
    ['getIndicatorSpec', `export default class { getIndicatorSpec() { ${STUCK}; } computeSeries() {} }`],
    ['a getter on the result', indicator(`return { get value() { ${STUCK}; } };`)],
    ['a proxy as the result', indicator('return new Proxy([1, 2, 3], { get() { for (;;); } });')],
    [
      'toString on a thrown error',
      indicator(`throw Object.assign(new Error(), { message: { toString() { ${STUCK}; } } });`),
    ],
    ['a proxy as the thrown value', indicator('throw new Proxy({}, { getPrototypeOf() { for (;;); } });')],
    [
      'a getter on a rejected value',
      indicator('Promise.reject({ get message() { for (;;); }, get stack() { for (;;); } }); return bars.close;'),
    ],
    ['a getter on a logged value', indicator('console.log({ get a() { for (;;); } }); return bars.close;')],
  ])('is stopped in %s', (_, source) => expectStopped(source));
});

describe('the limits', () => {
  const { preview, pool } = testServices({ memoryMb: 64, timeoutMs: 20_000 });

  it.each([
    ['heap', 'const kept = []; for (;;) kept.push({ n: kept.length + 0.5 });'],
    ['buffer', 'new Float64Array(2e7);'],
    // The isolate does not count resizable buffers, so only the watchdog can end this one before its timeout.
    [
      'uncounted memory',
      'const kept = []; for (let i = 0; i < 8; i++) kept.push(new Uint8Array(new ArrayBuffer(5e7, { maxByteLength: 6e7 })).fill(1)); for (;;) kept[0][0]++;',
    ],
  ])('call too much %s OUT_OF_MEMORY', async (_, code) => {
    const error = await failureOf(preview(indicator(`${code} return bars.close;`)));
    expect(error).toMatchObject({ code: 'OUT_OF_MEMORY', message: expect.stringContaining('64 MB') });
  });

  it('cut off a flood of log lines', async () => {
    const { logs } = await preview(indicator('for (let i = 0; i < 1e5; i++) console.log(i); return bars.close;'));
    expect(logs).toHaveLength(200);
    expect([logs[198], logs[199]]).toEqual(['198', '(The log is cut off here.)']);
  });

  it('cut off long log lines', async () => {
    const { logs } = await preview(
      indicator("for (let i = 0; i < 9; i++) console.log('\\u0001'.repeat(2e4)); return bars.close;"),
    );
    expect(logs.join('')).toHaveLength(64 * 1024);
  });

  it('refuse a huge result inside the runner, which lives on', async () => {
    const { kills } = pool.stats();
    const error = await failureOf(preview(indicator('return new Float64Array(5e6);')));
    expect(error.message).toContain('5000000 values for 3 bars');
    expect(pool.stats().kills).toBe(kills);
  });

  it('cut off a huge error message', async () => {
    const error = await failureOf(preview(indicator("throw new Error('x'.repeat(1e7));")));
    expect(error.message.length).toBeLessThan(2100);
    expect(error.diagnostics[0].line).toBe(6);
  });
});

describe('a timeout', () => {
  const { preview } = testServices();

  it('points at the loop, and keeps what was logged', async () => {
    const error = await failureOf(preview(indicator("console.log('before');\n\n    while (true) {}")));
    expect(error).toMatchObject({ code: 'TIMEOUT', logs: ['before'], diagnostics: [{ line: 8 }] });
  });
});
