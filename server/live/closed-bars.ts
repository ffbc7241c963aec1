import type { Interval } from '@wickwork/sdk';
import { lastDateOf, TimeZone } from '@wickwork/sdk/engine';
import type { StoredMarket } from '../market/symbols.ts';
import type { LoadedDataset } from '../registry/datasets.ts';

/** The dataset of a stored symbol. */
export type StoredDataset = LoadedDataset & StoredMarket;

/** Whether the last bar is final; all before it are. A resampled one is once closed bars reach its interval's end. */
export function lastIsClosed(market: StoredMarket, interval: Interval | undefined): boolean {
  if (market.lastIsOpen) return false;
  if (interval === undefined) return true;
  const start = lastDateOf(market.table);
  return market.storedUntil >= new TimeZone(market.timeZone).spanOf(start, interval).end;
}
