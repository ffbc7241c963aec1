import { type Interval, WickworkError } from '@wickwork/sdk';
import {
  type BacktestData,
  countBefore,
  INTERVAL_MS,
  INTERVALS,
  type NamedMarket,
  readBars,
  showDate,
  stepOf,
  symbolKey,
  toEpoch,
} from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import { windowOf } from '../market/window.ts';
import type { Datasets } from '../registry/datasets.ts';
import type { Needs } from '../registry/plans.ts';
import type { CheckedRequest } from './requests.ts';

/** What bars that come with the request are called, unless it names them. */
const UNNAMED = 'BARS';
const FEW_BARS = 20;

export interface LoadedData extends BacktestData {
  interval?: Interval;
  /** The first and the last date that is traded. */
  from: number;
  to: number;
}

const invalid = (message: string) => new WickworkError('INVALID_BARS', message);

/** Gathers the data of a backtest, with the caller's rights. */
export function loadData(
  { datasets, maxBars }: { datasets: Datasets; maxBars: number },
  caller: Caller,
  request: CheckedRequest,
  needs: Needs,
  preferred: Interval | undefined,
): LoadedData {
  const names = [...new Set((request.symbols ?? [UNNAMED]).map(symbolKey))];
  const readOnly = { ...needs, symbols: new Set([...needs.symbols].filter((name) => !names.includes(name))) };
  let bars = 0;
  const loaded = names.map((symbol, index) => {
    const input = request.bars === undefined ? { symbol, interval: request.interval } : readBars(request.bars);
    const data = datasets.load(
      caller,
      input,
      index === 0 ? readOnly : { symbols: new Set(), series: new Set() },
      preferred,
    );
    const table = windowOf(data.table, { to: request.to });
    bars += table.length;
    if (bars > maxBars)
      throw new WickworkError(
        'TOO_LARGE',
        `The symbols hold more than ${maxBars} bars. Use fewer, or a longer interval.`,
      );
    if (!table.names.includes('close')) throw invalid(`The bars of ${symbol} have no close, so they cannot be traded.`);
    return { data, market: { symbol, table, timeZone: data.timeZone, step: stepOf(data) } };
  });

  const markets = ofOneLength(loaded.map(({ market }) => market));
  const { symbols = new Map(), series = new Map(), interval } = loaded[0].data;
  return { markets, symbols, series, interval, ...spanOf(markets, request) };
}

/** A day's bar would show its close while a shorter bar of the same date was still open to trading. */
function ofOneLength(markets: (NamedMarket & { step: number })[]): NamedMarket[] {
  const [shortest] = markets.filter(({ step }) => step > 0).sort((a, b) => a.step - b.step);
  if (!shortest) return markets;
  // Months differ by a few days. Among only a few bars, the closest two may still have holidays between them.
  const longer = markets.find(({ step, table }) => step > shortest.step * (table.length > FEW_BARS ? 1.15 : 4));
  if (longer) {
    const fitting = INTERVALS.find((interval) => INTERVAL_MS[interval] >= longer.step) ?? '1M';
    throw invalid(
      `The bars of ${shortest.symbol} are shorter than those of ${longer.symbol}. Give an interval that suits both, such as ${fitting}.`,
    );
  }
  return markets.map((market) => ({ ...market, step: shortest.step }));
}

function spanOf(markets: readonly NamedMarket[], request: CheckedRequest): { from: number; to: number } {
  const from = request.from === undefined ? Number.NEGATIVE_INFINITY : toEpoch(request.from);
  const ends = markets.flatMap((market) => {
    const dates = market.table.column('date').subarray(countBefore(market, from));
    return dates.length > 0 ? [dates[0], dates[dates.length - 1]] : [];
  });
  if (ends.length > 0) return { from: Math.min(...ends), to: Math.max(...ends) };
  const bounds = (['from', 'to'] as const).map((end) =>
    request[end] === undefined ? '' : ` ${end === 'to' ? 'up to' : end} ${showDate(toEpoch(request[end]))}`,
  );
  throw invalid(`There are no bars to trade${bounds.join('')}.`);
}
