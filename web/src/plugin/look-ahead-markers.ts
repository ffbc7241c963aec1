import type { Check } from '@wickwork/sdk/client';
import type { ChartMarker } from '../chart/draw-markers.ts';
import { formatNumber } from '../format.ts';

/** Marks each bar whose value changed once later bars were there, with the value before and after. */
export function lookAheadMarkers({ changes }: NonNullable<Check['evidence']>): ChartMarker[] {
  const shown = (value: number | null) =>
    value === null ? 'none' : formatNumber(value, Number.isInteger(value) ? 0 : undefined);
  return [...Map.groupBy(changes, ({ date }) => date).values()].map(([{ date, before, after }]) => ({
    date,
    side: 'above',
    shape: 'arrowDown',
    color: 'warning',
    text: `${shown(before)} → ${shown(after)}`,
  }));
}
