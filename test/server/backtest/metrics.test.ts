import { mean, rootMeanSquare, sampleStandardDeviation, sum } from 'simple-statistics';
import { RSI, SMA } from 'trading-signals';
import { describe, expect, it } from 'vitest';
import { DAY, fixtureBars } from '../../support/bars.ts';
import { example } from '../../support/plugins.ts';
import { backtestServices, candles, day, onDays, strategy } from './scripts.ts';

const { backtest, save } = backtestServices();
const bars = fixtureBars('reference/bars.csv');
const near = (value) => expect.closeTo(value, 6);
const through = (peer, values) =>
  values.map((value) => (Number.isNaN(value) ? value : (peer.add(value) ?? Number.NaN)));
const closes = bars.map(({ close }) => close);

/** The textbook figures of an equity curve. */
function figuresOf(equity) {
  const returns = equity.slice(1).map((value, i) => value / equity[i] - 1);
  const years = (bars.at(-1).date - bars[0].date) / DAY / 365.25;
  const scale = Math.sqrt(returns.length / years);
  const cagr = Math.exp(Math.log(equity.at(-1) / equity[0]) / years) - 1;
  const maxDrawdown = Math.max(...equity.map((value, i) => 1 - Math.min(...equity.slice(i)) / value));
  return {
    finalEquity: near(equity.at(-1)),
    totalReturn: near(equity.at(-1) / equity[0] - 1),
    cagr: near(cagr),
    volatility: near(sampleStandardDeviation(returns) * scale),
    sharpe: near((mean(returns) / sampleStandardDeviation(returns)) * scale),
    sortino: near((mean(returns) / rootMeanSquare(returns.map((value) => Math.min(value, 0)))) * scale),
    calmar: near(cagr / maxDrawdown),
    maxDrawdown: near(maxDrawdown),
  };
}

describe('the example strategies, against ledgers kept here on another library’s indicators', () => {
  it('TWO_AVERAGES has the same trades, curves and metrics', async () => {
    const [fast, slow] = [through(new SMA(5), closes), through(new SMA(20), closes)];
    const [fee, slip] = [0.001, 0.0005];
    const equity = [];
    const pnls = [];
    let [cash, shares, paid, fees] = [50_000, 0, 0, 0];
    for (const [i, { open, close }] of bars.entries()) {
      const [before, now] = [fast[i - 2] - slow[i - 2], fast[i - 1] - slow[i - 1]];
      if (shares === 0 && before <= 0 && now > 0) {
        paid = 0.9 * cash;
        shares = paid / (1 + fee) / (open * (1 + slip));
        [cash, fees] = [cash - paid, fees + paid - paid / (1 + fee)];
      } else if (shares > 0 && before >= 0 && now < 0) {
        const proceeds = shares * open * (1 - slip);
        pnls.push(proceeds * (1 - fee) - paid);
        [cash, fees, shares] = [cash + proceeds * (1 - fee), fees + proceeds * fee, 0];
      }
      equity.push(cash + shares * close);
    }

    const request = { bars, params: { fast: 5, slow: 20 }, cash: 50_000, feeBps: 10, slippageBps: 5 };
    const result = await backtest(example('two-averages'), request);
    const [wins, losses] = [pnls.filter((pnl) => pnl > 0), pnls.filter((pnl) => pnl < 0)];
    expect(Math.min(wins.length, losses.length)).toBeGreaterThan(1);
    expect(result.trades.map(({ pnl }) => pnl)).toEqual(pnls.map(near));
    expect([...result.equity]).toEqual(equity.map(near));
    expect([...result.drawdown]).toEqual(
      equity.map((value, i) => near(value / Math.max(...equity.slice(0, i + 1)) - 1)),
    );
    expect(result.metrics).toEqual({
      ...figuresOf(equity),
      trades: pnls.length,
      winRate: wins.length / pnls.length,
      profitFactor: near(sum(wins) / -sum(losses)),
      fees: near(fees),
      rejectedOrders: 0,
      buyAndHold: figuresOf(closes.map((close) => (50_000 * close) / closes[0])),
    });
  });

  it('RSI_DIP has the same trades, on a custom indicator', async () => {
    const rsi = through(new SMA(3), through(new RSI(5), closes));
    const trades = [];
    let cash = 100_000;
    let held;
    for (const [i, { date, open, low }] of bars.entries()) {
      const leave = (exitPrice) => {
        trades.push({ ...held, exitDate: date, exitPrice: near(exitPrice) });
        cash += held.quantity * (exitPrice - held.entryPrice);
        held = undefined;
      };
      if (!held && rsi[i - 1] < 35)
        held = { quantity: Math.floor((0.9 * cash) / open), entryDate: date, entryPrice: open };
      else if (held && rsi[i - 2] <= 60 && rsi[i - 1] > 60) leave(open);
      if (held && low <= held.entryPrice * 0.97) leave(Math.min(open, held.entryPrice * 0.97));
    }

    await save(example('smooth-rsi'));
    const result = await backtest(example('rsi-dip'), { bars, params: { period: 5, low: 35, stop: 0.03 } });
    expect(new Set(result.trades.map(({ exitReason }) => exitReason))).toEqual(new Set(['order', 'stopLoss']));
    expect(result.trades).toMatchObject(trades);
  });
});

describe('a figure that is not defined', () => {
  it('is null without trades or movement', async () => {
    const { metrics } = await backtest(strategy(''), { bars: candles([5, 5, 5]) });
    expect(metrics).toMatchObject({ finalEquity: 100_000, totalReturn: 0, cagr: 0, volatility: 0, maxDrawdown: 0 });
    expect(metrics).toMatchObject({ sharpe: null, sortino: null, calmar: null, winRate: null, profitFactor: null });
  });

  it('is null for one bar, and for a profit factor without a loss', async () => {
    expect((await backtest(strategy(''), { bars: candles([5]) })).metrics).toMatchObject({
      cagr: null,
      volatility: null,
    });
    const winner = strategy(onDays({ 0: 'ctx.buy({ quantity: 1, timeoutBars: 1 })' }));
    expect((await backtest(winner, { bars: candles([5, 5, 6]) })).metrics).toMatchObject({
      winRate: 1,
      profitFactor: null,
    });
  });
});

describe('maxPoints', () => {
  it('thins the curves to their ends, peaks and troughs, and leaves the metrics alone', async () => {
    const holder = strategy(onDays({ 0: 'ctx.buy({ quantity: 1 })' }));
    const request = { bars: candles([10, 10, 19, 12, 7, 11, 3, 9, 15, 13]), cash: 10 };
    const [whole, thin] = [await backtest(holder, request), await backtest(holder, { ...request, maxPoints: 6 })];
    expect([...thin.equity]).toEqual([10, 19, 7, 3, 15, 13]);
    expect([...thin.dates]).toEqual([0, 2, 4, 6, 8, 9].map(day));
    expect(thin.metrics).toEqual(whole.metrics);
  });
});

describe('the books', () => {
  it('balance after thousands of random orders of every kind on three symbols', async () => {
    const source = strategy(`
      const pick = (...choices) => choices[Math.floor(Math.random() * choices.length)];
      const price = ctx.bar.close * (0.98 + 0.04 * Math.random());
      const terms = { ...pick({}, { limit: price }, { stop: price }), validBars: 3 };
      const size = pick({ quantity: Math.random() * 200 }, { equityFraction: Math.random() / 2 });
      const exits = pick({}, { stopLoss: { fraction: 0.01 }, profitTarget: { fraction: 0.02 } }, { trailingStop: { fraction: 0.02 }, timeoutBars: 4 });
      pick(() => ctx.close(terms), () => ctx.buy({ ...terms, ...size, ...exits }), () => ctx.sell({ ...terms, ...size, ...exits }))();`);
    const { trades, openPositions, metrics } = await backtest(source, {
      symbols: ['AAPL', 'SYNTH_A', 'SYNTH_B'],
      feeBps: 2,
      slippageBps: 3,
    });
    const entries = [...trades, ...openPositions];
    expect(new Set(trades.map(({ exitReason }) => exitReason)).size).toBe(5);
    expect(metrics.finalEquity).toBeCloseTo(100_000 + sum(entries.map(({ pnl }) => pnl)), 5);
    expect(metrics.fees).toBeCloseTo(sum(entries.map(({ fees }) => fees)), 5);
  });
});
