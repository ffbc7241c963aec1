import type { Version } from '@wickwork/sdk/client';
import { useMemo } from 'react';
import type { ChartMarker } from '../../chart/chart.tsx';
import { IndicatorChart } from '../../chart/version-chart.tsx';
import { SymbolSelect } from '../../plugin/market-pickers.tsx';
import { Card } from '../../ui/page.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { labelOf } from './hooks.ts';

/** The version at work on a symbol. Where it looks ahead, the values that changed are marked. */
export function TrialCard({ version }: { version: Version }) {
  const found = version.checks.find((check) => check.evidence)?.evidence;
  const [symbol = found?.symbol ?? 'AAPL', setSymbol] = useQueryParam('symbol');
  const evidence = found?.symbol === symbol ? found : undefined;
  const markers = useMemo(
    () =>
      [...new Set(evidence?.changes.map(({ date }) => date))].map(
        (date): ChartMarker => ({ date, side: 'above', shape: 'arrowDown', color: 'warning', text: 'changed' }),
      ),
    [evidence],
  );
  const picker = <SymbolSelect aria-label="Symbol" value={symbol} onChange={setSymbol} />;

  const description = evidence ? 'Marked values changed once later bars were known.' : 'With its default params.';
  return (
    <Card title="Chart" description={description} actions={picker} flush>
      <div className="chart-box">
        <IndicatorChart
          name={labelOf(version)}
          symbol={symbol}
          params={evidence?.params}
          markers={markers}
          focusDate={markers[0]?.date}
        />
      </div>
    </Card>
  );
}
