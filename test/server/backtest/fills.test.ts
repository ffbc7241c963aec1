// Every expected figure is worked out from the rules in docs/strategies.md, with the arithmetic beside it.
import { describe, expect, it } from 'vitest';
import { failureOf } from '../../support/plugins.ts';
import { backtestServices, candles, day, onDays, strategy } from './scripts.ts';

const { backtest, store } = backtestServices();

const play = (steps, rows, request = {}) =>
  backtest(strategy(onDays(steps)), { bars: candles(rows), cash: 10_000, ...request });
const near = (value) => expect.closeTo(value, 8);
const exitsOf = ({ trades }) =>
  trades.map((trade) => [(trade.exitDate - day(0)) / (day(1) - day(0)), trade.exitPrice, trade.exitReason]);

describe('market orders', () => {
  const rows = [100, [102, 106, 101, 105], [104, 111, 103, 110], [112, 113, 107, 108], 120];

  it('fill at the next open, and equity follows the closes', async () => {
    const result = await play({ 0: 'ctx.buy({ quantity: 10 })', 2: 'ctx.close()' }, rows);
    expect(result.trades).toEqual([
      {
        symbol: 'BARS',
        side: 'long',
        quantity: 10,
        entryDate: day(1),
        entryPrice: 102,
        exitDate: day(3),
        exitPrice: 112,
        exitReason: 'order',
        fees: 0,
        pnl: 100,
      },
    ]);
    expect([...result.equity]).toEqual([10_000, 10_030, 10_080, 10_100, 10_100]);
    expect(result.openPositions).toEqual([]);
  });

  it('pay slippage and fees both ways when long', async () => {
    const costs = { feeBps: 10, slippageBps: 50 };
    const { trades, equity, metrics } = await play({ 0: 'ctx.buy({ quantity: 10 })', 2: 'ctx.close()' }, rows, costs);
    // In at 102 × 1.005 and out at 112 × 0.995. The fees are 1.0251 and 1.1144, on a gain of 89.30.
    expect(trades).toMatchObject([
      { entryPrice: near(102.51), exitPrice: near(111.44), fees: near(2.1395), pnl: near(87.1605) },
    ]);
    expect([equity[1], equity[4], metrics.fees]).toEqual([near(10_023.8749), near(10_087.1605), near(2.1395)]);
  });

  it('pay them when short too', async () => {
    const costs = { feeBps: 10, slippageBps: 50 };
    const { trades, equity } = await play({ 0: 'ctx.sell({ quantity: 10 })', 2: 'ctx.close()' }, rows, costs);
    // In at 101.49 and out at 112.56. The fees are 1.0149 and 1.1256, on a loss of 110.70.
    expect(trades).toMatchObject([{ side: 'short', quantity: 10, entryPrice: near(101.49), pnl: near(-112.8405) }]);
    expect(equity[1]).toEqual(near(10_000 + 1014.9 - 1.0149 - 1050));
  });

  it('close the oldest entry first, and turn a position round with what is left', async () => {
    const steps = ['buy({ quantity: 10 })', 'buy({ quantity: 5 })', 'sell({ quantity: 12 })', 'sell({ quantity: 7 })'];
    const { trades, openPositions } = await play(
      { ...steps.map((step) => `ctx.${step}`) },
      [1, 100, 110, 120, 130, 125],
    );
    expect(trades.map(({ quantity, entryPrice, exitPrice, pnl }) => [quantity, entryPrice, exitPrice, pnl])).toEqual([
      [10, 100, 120, 200],
      [2, 110, 120, 20],
      [3, 110, 130, 60],
    ]);
    expect(openPositions).toEqual([
      {
        symbol: 'BARS',
        side: 'short',
        quantity: 4,
        entryDate: day(4),
        entryPrice: 130,
        lastPrice: 125,
        fees: 0,
        pnl: 20,
      },
    ]);
  });

  it('leave nothing over when fractions add up', async () => {
    const steps = { 0: 'ctx.buy({ quantity: 0.1 }); ctx.buy({ quantity: 0.2 })', 1: 'ctx.sell({ quantity: 0.3 })' };
    expect(await play(steps, [1, 1, 1])).toMatchObject({ trades: { length: 2 }, openPositions: [] });
  });

  it('placed on the last bar are reported as still waiting', async () => {
    const result = await play({ 1: 'ctx.buy({ quantity: 1 })' }, [1, 1]);
    expect(result).toMatchObject({ openPositions: [], openOrders: [{ action: 'buy', quantity: 1, date: day(1) }] });
  });

  it('wait over a bar without prices, and take the close where there is no open', async () => {
    const bars = { date: [day(0), day(1), day(2)], close: [10, null, 12] };
    const { openPositions, warnings } = await backtest(strategy(onDays({ 0: 'ctx.buy({ quantity: 1 })' })), { bars });
    expect(openPositions).toMatchObject([{ entryDate: day(2), entryPrice: 12 }]);
    expect(warnings).toEqual([expect.stringContaining('no opening prices')]);
  });
});

describe('size and cash', () => {
  it('spends a share of equity, fee included, whatever the gap', async () => {
    const { openPositions } = await play({ 0: 'ctx.buy({ equityFraction: 1 })' }, [50, 125], {
      cash: 10_100,
      feeBps: 100,
    });
    expect(openPositions).toMatchObject([{ quantity: near(80), fees: near(100) }]);
  });

  it('rounds down to the lot size', async () => {
    const { openPositions } = await play({ 0: 'ctx.sell({ equityFraction: 0.5, lotSize: 10 })' }, [50, 130]);
    expect(openPositions).toMatchObject([{ side: 'short', quantity: 30 }]);
  });

  it.each([
    ['a buy', { 0: 'ctx.buy({ quantity: 101 })' }, 'it needs 10100.00, and 10000.00 is free'],
    ['a short', { 0: 'ctx.sell({ quantity: 101 })' }, 'it needs 10100.00, and 10000.00 is free'],
    [
      'a short on the proceeds of another',
      { 0: 'ctx.sell({ quantity: 60 }); ctx.sell({ quantity: 41 })' },
      'it needs 4100.00, and 4000.00 is free',
    ],
    [
      'a reversal',
      { 0: 'ctx.sell({ quantity: 60 }); ctx.buy({ quantity: 161 })' },
      'it needs 10100.00, and 10000.00 is free',
    ],
    ['a size of nothing', { 0: 'ctx.buy({ equityFraction: 0.001, lotSize: 1 })' }, 'comes to nothing'],
  ])('visibly rejects %s that the cash cannot cover', async (_, steps, reason) => {
    const { rejectedOrders, metrics, warnings, trades } = await play(steps, [90, 100, 50]);
    expect(rejectedOrders).toMatchObject([
      { date: day(0), rejectedDate: day(1), reason: expect.stringContaining(reason) },
    ]);
    expect([metrics.rejectedOrders, warnings, trades]).toEqual([1, [expect.stringContaining(reason)], []]);
  });

  it('takes an order for exactly all the cash, but not with a fee on top', async () => {
    const steps = { 0: 'ctx.buy({ quantity: 100 })' };
    expect((await play(steps, [1, 100])).metrics.rejectedOrders).toBe(0);
    expect((await play(steps, [1, 100], { feeBps: 1 })).metrics.rejectedOrders).toBe(1);
  });

  it('always lets a short be covered, and warns of ruin', async () => {
    const result = await play({ 0: 'ctx.sell({ quantity: 100 })', 1: 'ctx.close()' }, [100, 100, 300, 300]);
    expect(result.metrics).toMatchObject({ finalEquity: -10_000, cagr: null, sharpe: null, maxDrawdown: 2 });
    expect(result.warnings).toEqual([expect.stringContaining('Equity was gone on 2024-01-03')]);
  });

  it('keeps the first thousand rejections, and counts them all', async () => {
    const result = await backtest(strategy('ctx.buy({ quantity: 1e9 })'), { bars: candles(Array(1201).fill(5)) });
    expect([result.rejectedOrders.length, result.metrics.rejectedOrders]).toEqual([1000, 1200]);
  });
});

describe('limit and stop orders, with 1% slippage', () => {
  it.each([
    ['a buy limit that is touched', 'buy', 'limit: 95', [98, 99, 95, 97], 95],
    ['a buy limit under a gap', 'buy', 'limit: 95', [90, 99, 89, 97], 90],
    ['a sell limit that is touched', 'sell', 'limit: 105', [101, 106, 99, 100], 105],
    ['a sell limit under a gap', 'sell', 'limit: 105', [110, 111, 99, 100], 110],
    ['a buy stop that is touched', 'buy', 'stop: 105', [101, 106, 99, 100], 106.05],
    ['a buy stop under a gap', 'buy', 'stop: 105', [110, 111, 99, 100], 111.1],
    ['a sell stop that is touched', 'sell', 'stop: 95', [98, 99, 95, 97], 94.05],
    ['a sell stop under a gap', 'sell', 'stop: 95', [90, 99, 89, 97], 89.1],
  ])('wait, and then fill %s', async (_, action, terms, bar, price) => {
    const steps = { 0: `ctx.${action}({ quantity: 1, ${terms} })` };
    const { openPositions } = await play(steps, [100, [100, 104, 96, 100], bar], { slippageBps: 100 });
    expect(openPositions).toMatchObject([{ entryDate: day(2), entryPrice: near(price) }]);
  });

  it.each([
    ['lapse after validBars', { 0: 'ctx.buy({ quantity: 1, limit: 95, validBars: 1 })' }, 0],
    ['stand for all of validBars', { 0: 'ctx.buy({ quantity: 1, limit: 95, validBars: 2 })' }, 1],
    [
      'are cancelled by id',
      {
        0: 'ctx.buy({ quantity: 1, limit: 95 }); ctx.buy({ quantity: 2, limit: 95 })',
        1: 'ctx.cancel(ctx.orders[1].id)',
      },
      1,
    ],
    [
      'are cancelled all at once',
      { 0: 'ctx.buy({ quantity: 1, limit: 95 }); ctx.buy({ quantity: 2, limit: 95 })', 1: 'ctx.cancel()' },
      0,
    ],
  ])('%s', async (_, steps, held) => {
    const { openPositions, openOrders } = await play(steps, [100, 100, 90]);
    expect([openPositions[0]?.quantity ?? 0, openOrders]).toEqual([held, []]);
  });

  it('close at the stop when a bar touches both, and drop the other', async () => {
    const steps = { 0: 'ctx.buy({ quantity: 1 }); ctx.close({ limit: 110 }); ctx.close({ stop: 95 })' };
    const result = await play(steps, [100, 100, [100, 115, 90, 100], 120]);
    expect([exitsOf(result), result.openOrders, result.openPositions]).toEqual([[[2, 95, 'order']], [], []]);
  });
});

// A short is a long in a mirror, so each case runs both ways: a price p becomes 200 - p.
describe.each([
  ['long', 'buy', (price) => price],
  ['short', 'sell', (price) => 200 - price],
])('the exits of a %s entered at 100', (side, action, at) => {
  const mirror = (row) => {
    if (!Array.isArray(row)) return at(row);
    const [open, high, low, close] = row.map(at);
    return side === 'long' ? row : [open, low, high, close];
  };
  const BRACKET = 'stopLoss: { fraction: 0.05 }, profitTarget: { fraction: 0.1 }';

  it.each([
    ['take profit at the target', BRACKET, [100, [101, 110, 96, 104]], [2, 110, 'profitTarget']],
    ['stop out at the stop', BRACKET, [100, [99, 109, 95, 98]], [2, 95, 'stopLoss']],
    ['let the stop win when a bar touches both', BRACKET, [100, [101, 115, 94, 112]], [2, 95, 'stopLoss']],
    ['fill at the open after a gap through the stop', BRACKET, [100, [90, 115, 88, 112]], [2, 90, 'stopLoss']],
    ['fill at the open after a gap through the target', BRACKET, [100, [114, 115, 108, 109]], [2, 114, 'profitTarget']],
    ['hold from the bar of the entry', BRACKET, [[100, 101, 94, 100]], [1, 95, 'stopLoss']],
    ['take a price', `stopLoss: { price: ${at(97)} }`, [100, [99, 99, 90, 91]], [2, 97, 'stopLoss']],
    [
      'leave at once if the entry is past the stop',
      `stopLoss: { price: ${at(102)} }`,
      [[100, 105, 99, 104]],
      [1, 100, 'stopLoss'],
    ],
    [
      'trail the best price of earlier bars only',
      'trailingStop: { distance: 5 }',
      [100, [100, 112, 96, 111], [111, 120, 106, 118]],
      [3, 107, 'trailingStop'],
    ],
    [
      'take the nearer of two stops',
      'trailingStop: { distance: 8 }, stopLoss: { distance: 3 }',
      [
        [100, 102, 99, 101],
        [100, 100, 80, 81],
      ],
      [2, 97, 'stopLoss'],
    ],
    ['time out at the open', 'timeoutBars: 2', [100, 101, [102, 109, 101, 108], 110], [3, 102, 'timeout']],
  ])('%s', async (_, exits, rows, [bar, price, reason]) => {
    const result = await play({ 0: `ctx.${action}({ quantity: 1, ${exits} })` }, [100, ...rows].map(mirror));
    expect(exitsOf(result)).toEqual([[bar, near(at(price)), reason]]);
  });

  it('do not count a best price that may have come before a limit entry', async () => {
    const steps = { 0: `ctx.${action}({ quantity: 1, limit: 100, ${BRACKET} })` };
    const result = await play(steps, [105, [105, 115, 99, 102], [103, 111, 102, 104]].map(mirror));
    expect(exitsOf(result)).toEqual([[2, near(at(110)), 'profitTarget']]);
  });

  it('can be moved', async () => {
    const steps = {
      0: `ctx.${action}({ quantity: 1, ${BRACKET} })`,
      2: 'ctx.setExits({ stopLoss: { price: ctx.entryPrice } })',
    };
    const result = await play(steps, [100, 100, 105, [105, 115, 104, 108], [104, 104, 99, 99]].map(mirror));
    expect(exitsOf(result)).toEqual([[4, 100, 'stopLoss']]);
  });
});

describe('a trailing fraction', () => {
  it('is taken of the best price', async () => {
    const steps = { 0: 'ctx.buy({ quantity: 1, trailingStop: { fraction: 0.1 } })' };
    const result = await play(steps, [100, 100, [100, 150, 100, 140], [140, 140, 120, 125]], { slippageBps: 100 });
    expect(exitsOf(result)).toEqual([[3, near(135 * 0.99), 'trailingStop']]);
  });
});

describe('several symbols', () => {
  store('A', candles([10, 10, 20, 20, 25]));
  store('B', candles([50, 50, null, 40, 44]));
  const both = { symbols: ['B', 'A'], cash: 1000 };

  it('share the cash, and what frees it fills first', async () => {
    const source = strategy(
      onDays({
        0: "if (ctx.symbol === 'A') ctx.buy({ quantity: 100 })",
        2: "ctx.buy({ symbol: 'b', equityFraction: 1 }); ctx.close()",
      }),
    );
    const { trades, openPositions, equity, buyAndHold } = await backtest(source, both);
    expect(trades).toMatchObject([{ symbol: 'A', pnl: 1000 }]);
    expect(openPositions).toMatchObject([{ symbol: 'B', quantity: 50, entryDate: day(3), pnl: 200 }]);
    expect([...equity]).toEqual([1000, 1000, 2000, 2000, 2200]);
    // 50 of A and 10 of B, with B at its last close on the day that it has no bar.
    expect([...buyAndHold]).toEqual([1000, 1000, 1500, 1400, 1690].map(near));
  });

  it('reject the later of two orders that the cash cannot both cover', async () => {
    const source = strategy(onDays({ 0: 'ctx.buy({ quantity: 600 / ctx.bar.close })' }));
    expect(await backtest(source, both)).toMatchObject({
      openPositions: [{ symbol: 'B' }],
      rejectedOrders: [{ symbol: 'A' }],
    });
  });

  it('never fill at the open of a bar that was already under way', async () => {
    store(
      'NOON',
      candles([1, 2, 3]).map((bar) => ({ ...bar, date: bar.date + 12 * 3_600_000 })),
    );
    const source = strategy(onDays({ 0: "ctx.buy({ symbol: 'NOON', quantity: 1 })" }));
    expect((await backtest(source, { symbols: ['A', 'NOON'] })).openPositions).toMatchObject([{ entryPrice: 2 }]);
  });

  it('must have bars of one length, unless an interval makes them so', async () => {
    const symbols = ['AAPL', 'SYNTH_15M'];
    const error = await failureOf(backtest(strategy(''), { symbols }));
    expect(error).toMatchObject({ code: 'INVALID_BARS', message: expect.stringContaining('such as 1d') });
    expect((await backtest(strategy(''), { symbols, interval: '1d' })).interval).toBe('1d');
  });
});

describe('a bad order', () => {
  it('is NOT_FOUND for a symbol that is not traded', async () => {
    const error = await failureOf(
      backtest(strategy("ctx.buy({ quantity: 1, symbol: 'AAPL' })"), { bars: candles([1]) }),
    );
    expect(error).toMatchObject({
      code: 'NOT_FOUND',
      message: expect.stringContaining('not traded'),
      diagnostics: [{ line: 6 }],
    });
  });

  it.each([
    ['ctx.buy()', 'takes one size'],
    ['ctx.buy(10)', 'takes an object'],
    ['ctx.buy({ quantity: -1 })', 'at least 0, not -1'],
    ["ctx.buy({ quantity: ctx.run('SMA').last })", 'warmed up'],
    ['ctx.buy({ equityFraction: 50 })', '0.5 is half'],
    ['ctx.buy({ quantity: 1, stoploss: {} })', 'Did you mean stopLoss?'],
    ['ctx.buy({ quantity: 1, stopLoss: 0.05 })', 'such as { fraction: 0.05 }'],
    ['ctx.buy({ quantity: 1, limit: 1, stop: 2 })', 'not both'],
    ['ctx.buy({ quantity: 1, stopLoss: { percent: 5 } })', 'not { percent: 5 }'],
    ['ctx.buy({ quantity: 1, stopLoss: { fraction: 5 } })', '0.5 is half'],
    ['ctx.sell({ quantity: 1, profitTarget: { fraction: 5 } })', '0.5 is half'],
    ['ctx.close({ quantity: 1 })', 'no field "quantity"'],
    ['for (;;) ctx.buy({ quantity: 1, limit: 0 })', 'At most 2000 orders'],
  ])('fails with its line and bar: %s', async (code, message) => {
    const error = await failureOf(backtest(strategy(code), { bars: candles([1, 2]) }));
    expect(error).toMatchObject({
      code: 'PLUGIN_ERROR',
      message: expect.stringContaining(message),
      diagnostics: [{ line: 6 }],
    });
    expect(error.message).toContain('2024-01-01');
  });
});
