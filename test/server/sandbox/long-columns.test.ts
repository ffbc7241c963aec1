import { describe, expect, it } from 'vitest';
import { KeptColumns } from '../../../server/sandbox/kept-columns.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const LENGTH = 20_000;

function counting(from, length = LENGTH) {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = from + i;
  return values;
}

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

describe('long columns', () => {
  const sentOf = (kept, user, ...columns) => kept.split(user, columns).sent.length;

  it('cross twice, and then no more while they are the same', () => {
    const kept = new KeptColumns();
    expect([1, 2, 3, 4].map(() => sentOf(kept, 'ann', counting(0)))).toEqual([1, 1, 0, 0]);
  });

  it('cross for another user, however well the runner knows them', () => {
    const kept = new KeptColumns();
    expect(['ann', 'ann', 'ann', 'ben'].map((user) => sentOf(kept, user, counting(0)))).toEqual([1, 1, 0, 1]);
  });

  it('are forgotten, the oldest first, past 32 MB', () => {
    const kept = new KeptColumns();
    const forgotten = [0, 0, 1, 1, 2, 2, 3, 3, 4, 4].flatMap(
      (from) => kept.split('ann', [counting(from, 2 ** 20)]).assembly?.forget ?? [],
    );
    expect(forgotten).toEqual([1]);
  });
});

describe('a run on long bars', () => {
  const { preview, pool } = testServices({ runners: 2, memoryMb: 64, timeoutMs: 20_000 });
  const totalOf = async (source, bars) => sumOf((await preview(source, bars)).outputs.value);

  it('sees each change that its caller makes to them', async () => {
    const source = indicator('return ta.add(bars.close, bars.volume);');
    const bars = { close: counting(0), volume: counting(5) };
    for (const row of [1, 1, 1, 777, 777, 777, LENGTH - 2]) {
      bars.close[row] = -row;
      expect(await totalOf(source, bars)).toBe(sumOf(bars.close) + sumOf(bars.volume));
    }
  });

  it('gets its own after more have passed than a runner keeps', async () => {
    const source = indicator('return bars.close;');
    for (const from of [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 4, 1, 3]) {
      const close = counting(from, 1_000_000);
      expect(await totalOf(source, { close })).toBe(sumOf(close));
    }
    expect(pool.stats().kills).toBe(0);
  });

  it('does not see what an earlier run wrote over them', async () => {
    const source = indicator('const before = bars.close.slice(); bars.close.fill(0); return before;');
    for (let run = 0; run < 5; run++) expect(await totalOf(source, { close: counting(0) })).toBe(sumOf(counting(0)));
  });

  it('gives the same when other plugins have run in between', async () => {
    const sources = [2, 3, 4].map((times) => [times, indicator(`return ta.mul(bars.close, ${times});`)]);
    for (const [times, source] of [...sources, ...sources, ...sources])
      expect(await totalOf(source, { close: counting(0) })).toBe(times * sumOf(counting(0)));
  });

  it('runs none of the code that an earlier run left on its columns', async () => {
    const source = indicator(`
      const trap = { get() { console.log('from an earlier run'); for (;;); } };
      const means = ta.sma(bars.close, 2);
      Object.defineProperties(means.buffer, { transfer: trap, byteLength: trap, detached: trap, constructor: trap });
      Object.defineProperty(means, 'buffer', trap);
      ta.ema(bars.close, 2).buffer.transfer();
      return bars.close;`);
    for (let run = 0; run < 3; run++) expect((await preview(source, { close: counting(0) })).logs).toEqual([]);
  });

  it('can make and drop more columns than its memory holds', async () => {
    const source = indicator('for (let i = 0; i < 30; i++) ta.sma(bars.close, 2); return bars.close;');
    const close = counting(0, 500_000);
    for (let run = 0; run < 2; run++) expect(await totalOf(source, { close })).toBe(sumOf(close));
  });

  it('has all of its memory after the columns that it has dropped', async () => {
    const source = indicator(`
      for (let i = 0; i < 12; i++) ta.sma(bars.close, 2);
      const kept = Array.from({ length: 56 }, () => bars.close.slice());
      return kept[0];`);
    const close = counting(0, 2 ** 17);
    expect(await totalOf(source, { close })).toBe(sumOf(close));
  });

  it('cannot keep more columns than its memory holds', async () => {
    const source = indicator('const kept = []; for (;;) kept.push(ta.sma(bars.close, 2));');
    expect((await failureOf(preview(source, { close: counting(0, 500_000) }))).code).toBe('OUT_OF_MEMORY');
  });
});
