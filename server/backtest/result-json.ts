import type { BacktestResult } from '@wickwork/sdk/client';
import { arrayJson, columnJson, objectJson } from '../json-pieces.ts';

export function backtestJson(result: BacktestResult): Generator<string> {
  const { trades, dates, equity, drawdown, buyAndHold, ...rest } = result;
  const curves = Object.entries({ dates, equity, drawdown, buyAndHold }).map(([name, values]) => [
    name,
    columnJson(values),
  ]);
  return objectJson({ trades: arrayJson(trades.length, (i) => trades[i]), ...Object.fromEntries(curves) }, rest);
}
