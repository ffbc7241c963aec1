import type { Version } from '@wickwork/sdk/client';
import { useMemo } from 'react';
import { IndicatorChart } from '../../chart/version-chart.tsx';
import { lookAheadMarkers } from '../../plugin/look-ahead-markers.ts';
import { SymbolSelect } from '../../plugin/market-pickers.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { backtestPath } from '../backtests/request.ts';
import { SampleBacktest } from '../backtests/sample-backtest.tsx';
import { ChartBox } from '../chart-box.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { labelOf } from './hooks.ts';

/** The version at work on a symbol. Where it looks ahead, the values that changed are marked. */
export function TrialCard({ version }: { version: Version }) {
  const found = version.checks.find((check) => check.evidence)?.evidence;
  const [symbol = found?.symbol ?? 'AAPL', setSymbol] = useQueryParam('symbol');
  const evidence = found?.symbol === symbol ? found : undefined;
  const markers = useMemo(() => evidence && lookAheadMarkers(evidence), [evidence]);
  const name = labelOf(version);
  const picker = <SymbolSelect aria-label="Symbol" value={symbol} onChange={setSymbol} />;

  if (version.kind === 'strategy') {
    const actions = (
      <>
        {picker} <ButtonLink to={backtestPath({ name, symbols: [symbol] })}>Full backtest</ButtonLink>
      </>
    );
    return (
      <Card title="Sample backtest" description="With its default params, and no fees." actions={actions} flush>
        <SampleBacktest name={name} symbol={symbol} />
      </Card>
    );
  }

  const description = evidence ? 'Marked values changed once later bars were known.' : 'With its default params.';
  return (
    <Card title="Chart" description={description} actions={picker} flush>
      <ChartBox>
        <IndicatorChart
          name={name}
          symbol={symbol}
          params={evidence?.params}
          markers={markers}
          focusDate={markers?.[0]?.date}
        />
      </ChartBox>
    </Card>
  );
}
