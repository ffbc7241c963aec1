import type { BacktestMetrics, CurveMetrics } from '@wickwork/sdk/client';
import { countBefore, DAY, type Market } from '@wickwork/sdk/engine';
import type { Played } from '../sandbox/sandbox.ts';

const YEAR = 365.25 * DAY;

const defined = (value: number) => (Number.isFinite(value) ? value : null);

/** The equity of putting an equal part of the cash into each symbol at its first close, with no costs. */
export function buyAndHoldOf(markets: readonly Market[], dates: Float64Array, cash: number): Float64Array {
  const equity = new Float64Array(dates.length).fill(cash);
  const part = cash / markets.length;
  for (const market of markets) {
    const [own, close] = [market.table.column('date'), market.table.column('close')];
    let bar = countBefore(market, dates[0]);
    let entry = 0;
    let gain = 0;
    for (let i = 0; i < dates.length; i++) {
      const price = own[bar] === dates[i] ? close[bar++] : Number.NaN;
      if (entry === 0 && price > 0) entry = price;
      if (entry > 0 && Number.isFinite(price)) gain = part * (price / entry - 1);
      equity[i] += gain;
    }
  }
  return equity;
}

/** Nothing fills on the first date, so `equity[0]` is the starting cash. */
function curveMetrics(dates: Float64Array, equity: Float64Array): CurveMetrics {
  const count = equity.length - 1;
  const years = (dates[count] - dates[0]) / YEAR;
  // Counted from the bars themselves: about 252 for a stock's days, and 365 for a market that never closes.
  const yearly = Math.sqrt(count / years);

  let mean = 0;
  let squares = 0;
  let downside = 0;
  let peak = equity[0];
  let maxDrawdown = 0;
  for (let i = 1; i <= count; i++) {
    // A return on nothing, or on a debt, means nothing.
    const change = equity[i - 1] > 0 ? equity[i] / equity[i - 1] - 1 : Number.NaN;
    const off = change - mean;
    mean += off / i;
    squares += off * (change - mean);
    if (change < 0) downside += change * change;
    peak = Math.max(peak, equity[i]);
    maxDrawdown = Math.max(maxDrawdown, 1 - equity[i] / peak);
  }
  const deviation = count > 1 ? Math.sqrt(squares / (count - 1)) : Number.NaN;
  const growth = equity[count] / equity[0];
  const cagr = growth >= 0 && years > 0 ? growth ** (1 / years) - 1 : Number.NaN;
  return {
    finalEquity: equity[count],
    totalReturn: growth - 1,
    cagr: defined(cagr),
    volatility: defined(deviation * yearly),
    sharpe: defined((mean / deviation) * yearly),
    sortino: defined((mean / Math.sqrt(downside / count)) * yearly),
    calmar: defined(cagr / maxDrawdown),
    maxDrawdown,
  };
}

export function metricsOf(played: Played, buyAndHold: Float64Array): BacktestMetrics {
  const { dates, equity, trades, fees, rejectedCount } = played;
  const wins = trades.filter(({ pnl }) => pnl > 0);
  const won = wins.reduce((sum, { pnl }) => sum + pnl, 0);
  const lost = trades.reduce((sum, { pnl }) => sum + Math.max(-pnl, 0), 0);
  return {
    ...curveMetrics(dates, equity),
    trades: trades.length,
    winRate: defined(wins.length / trades.length),
    profitFactor: defined(won / lost),
    fees,
    rejectedOrders: rejectedCount,
    buyAndHold: curveMetrics(dates, buyAndHold),
  };
}
