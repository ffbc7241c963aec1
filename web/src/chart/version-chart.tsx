import { useQuery } from '@tanstack/react-query';
import type { ParamsInput } from '@wickwork/sdk';
import { api } from '../api/client.ts';
import { LARGE } from '../api/queries.ts';
import { Loaded } from '../ui/states.tsx';
import { Chart, type ChartMarker } from './chart.tsx';

interface IndicatorChartProps {
  /** `NAME`, `owner/NAME` or `owner/NAME@3`. */
  name: string;
  symbol: string;
  params?: ParamsInput;
  markers?: readonly ChartMarker[];
  focusDate?: number;
}

/** Fetches and draws one indicator on a symbol. It fills its parent. */
export function IndicatorChart({ name, symbol, params, ...rest }: IndicatorChartProps) {
  const query = useQuery({
    queryKey: ['plugins', 'chart', name, symbol, params],
    async queryFn({ signal }) {
      const result = await api.run(name, { symbol }, params, { signal });
      const [bars, { timeZone }] = await Promise.all([
        api.symbols.bars(symbol, { interval: result.interval }, { signal }),
        api.symbols.get(symbol),
      ]);
      return { bars, timeZone, indicators: [{ result }] };
    },
    ...LARGE,
  });
  return <Loaded query={query}>{(data) => <Chart title={symbol} {...data} {...rest} />}</Loaded>;
}
