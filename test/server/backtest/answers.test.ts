import { readFileSync } from 'node:fs';
import { describePlugin, tableOf } from '@wickwork/sdk/engine';
import { describe, expect, it } from 'vitest';
import { evenDates } from '../../../server/market/synthetic.ts';
import { Sandbox } from '../../../server/sandbox/sandbox.ts';
import { readSettings } from '../../../server/settings.ts';
import { failureOf } from '../../support/plugins.ts';
import { backtestServices, strategy } from './scripts.ts';

const { backtest } = backtestServices({ maxBars: 3000 });

describe('what a runner sends back from a backtest', () => {
  const books = { openPositions: [], openOrders: [], rejectedOrders: [], rejectedCount: 0, fees: 0 };
  const order = { id: 1, symbol: 'X', action: 'buy', date: 1 };
  const trade = [0, -2, 1, 10, 2, 9, 0, 0, 2];

  /** Backtests two bars on a stand-in for the pool, which answers as it is told. */
  function answeredWith(values, change = {}, logs = []) {
    const answer = JSON.stringify({ books: { ...books, ...change }, logs });
    const pool = {
      perform: async () => ({ type: 'answer', answer, elapsedMs: 1, block: new Float64Array(values).buffer }),
    };
    const spec = describePlugin({ name: 'S', description: '' });
    const program = { spec, label: 'S', hash: 'ab', code: '', sourceMap: '', imports: [], uses: new Map() };
    const markets = [{ symbol: 'X', timeZone: 'UTC', table: tableOf({ date: Float64Array.of(1, 2) }) }];
    const trial = { program, data: { markets }, terms: { from: 1 }, timeoutMs: 1000 };
    return new Sandbox(pool, readSettings()).backtest('user', trial);
  }

  it('is taken when it is in order', async () => {
    expect((await answeredWith([5, 7, ...trade])).trades).toMatchObject([{ symbol: 'X', side: 'short', quantity: 2 }]);
  });

  it.each([
    ['too little equity', [5]],
    ['equity that is no number', [5, Number.NaN]],
    ['part of a trade', [5, 7, 0]],
    ['a trade of an unknown symbol', [5, 7, ...trade.with(0, 1)]],
    ['an order of an unknown symbol', [5, 7], { openOrders: [{ ...order, symbol: 'Y' }] }],
    ['too many orders', [5, 7], { openOrders: Array(2001).fill(order) }],
    ['too long a log', [5, 7], {}, Array(201).fill('x')],
  ])('is refused when it has %s', async (_, values, change?, logs?) => {
    expect((await failureOf(answeredWith(values, change, logs))).message).toContain('malformed');
  });
});

describe('the size of a backtest', () => {
  it('is bounded in trades', async () => {
    const bars = { date: evenDates(300, 60_000), close: new Float64Array(300).fill(1) };
    const source = strategy('for (let i = 0; i < 1000; i++) ctx.buy({ quantity: 1 }); ctx.close();');
    expect((await failureOf(backtest(source, { bars }))).message).toContain('more than 250000 trades');
  });

  it('is bounded in the bars of all its symbols together', async () => {
    const error = await failureOf(backtest(strategy(''), { symbols: ['AAPL', 'SYNTH_A', 'SYNTH_B'] }));
    expect(error.code).toBe('TOO_LARGE');
  });
});

describe('the strategy in the manual', () => {
  it('trades as it says', async () => {
    const [, source] = /```ts\n(.*?)```/s.exec(
      readFileSync(new URL('../../../docs/strategies.md', import.meta.url), 'utf8'),
    );
    const { trades } = await backtest(source, { symbols: ['AAPL'] });
    expect(new Set(trades.map(({ exitReason }) => exitReason))).toEqual(new Set(['trailingStop']));
  });
});
