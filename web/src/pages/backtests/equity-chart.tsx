import type { OutputInfo } from '@wickwork/sdk';
import type { BacktestResult } from '@wickwork/sdk/client';
import { useMemo } from 'react';
import { Chart, type ChartIndicator } from '../../chart/chart.tsx';
import { usePalette } from '../../chart/palette.ts';
import { ZOOM_HINT } from '../chart-box.tsx';

/** The equity beside that of buying and holding, over its drawdown. */
export function EquityChart({ result }: { result: BacktestResult }) {
  const { dates, equity, buyAndHold, drawdown } = result;
  const palette = usePalette();
  const bars = useMemo(() => ({ date: dates, close: equity }), [dates, equity]);
  const curves = useMemo(
    () => [
      curveOf(dates, buyAndHold, { label: 'Buy and hold', valueType: 'PRICE', plot: 'line', color: palette.crosshair }),
      curveOf(dates, drawdown, { label: 'Drawdown', valueType: 'PERCENT', plot: 'area', color: palette.down }),
    ],
    [dates, buyAndHold, drawdown, palette],
  );
  return <Chart title="Equity" bars={bars} indicators={curves} fit status={ZOOM_HINT} />;
}

function curveOf(dates: Float64Array, values: Float64Array, output: OutputInfo): ChartIndicator {
  const { label: name, valueType } = output;
  const spec = {
    name,
    description: '',
    valueType,
    outputs: { value: output },
    params: {},
    uses: [],
    symbols: [],
    series: [],
  };
  return { result: { name, spec, params: {}, dates, outputs: { value: values }, offsets: {} } };
}
