import type { BacktestResult } from '@wickwork/sdk/client';
import { CodeXml, Download } from 'lucide-react';
import { useRef, useState } from 'react';
import { formatBarDate } from '../../format.ts';
import { pluginPath } from '../../paths.ts';
import { ButtonLink } from '../../ui/button.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { ChartBox } from '../chart-box.tsx';
import { EquityChart } from './equity-chart.tsx';
import { exportTrades } from './exports.ts';
import { useEquityExport } from './hooks.ts';
import { Ledger } from './ledger.tsx';
import { Metrics } from './metrics.tsx';
import { describeParams, describeVersions, LookAheadWarning } from './subject.tsx';
import { type Spot, TradesChart } from './trades-chart.tsx';

/** All that a backtest found. */
export function Report({ result }: { result: BacktestResult }) {
  const { owner, name, symbols, interval, params, dates, metrics } = result;
  const [spot, setSpot] = useState<Spot>({ symbol: symbols[0] });
  const equityExport = useEquityExport(result);
  const chart = useRef<HTMLDivElement>(null);
  const span = `${formatBarDate(dates[0])} to ${formatBarDate(dates[dates.length - 1])}`;
  const subject = symbols.length > 3 ? `${symbols.length} symbols` : symbols.join(', ');

  function show(next: Spot) {
    setSpot(next);
    chart.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  }

  const actions = (
    <>
      {owner !== null && (
        <ButtonLink variant="ghost" icon={CodeXml} to={pluginPath({ owner, name })}>
          Source
        </ButtonLink>
      )}
      <Menu label="Export" icon={Download} align="end">
        <MenuItem onClick={() => exportTrades(result)}>Trades as CSV</MenuItem>
        <MenuItem onClick={() => equityExport.mutate()}>Equity curve as CSV</MenuItem>
      </Menu>
    </>
  );
  const picker = symbols.length > 1 && (
    <select
      aria-label="Charted symbol"
      value={spot.symbol}
      onChange={({ target }) => setSpot({ symbol: target.value })}
    >
      {symbols.map((symbol) => (
        <option key={symbol} value={symbol}>
          {symbol}
        </option>
      ))}
    </select>
  );
  const particulars = [span, interval && `${interval} bars`, describeParams(params), describeVersions(result)];

  return (
    <>
      <Warnings result={result} />
      <Card
        title={`${name} on ${subject}`}
        description={particulars.filter(Boolean).join(' · ')}
        actions={actions}
        flush
      >
        <Metrics metrics={metrics} />
        <ChartBox>
          <EquityChart result={result} />
        </ChartBox>
      </Card>
      <Card title="Trades on the chart" actions={picker} flush>
        <ChartBox ref={chart}>
          <TradesChart result={result} spot={spot} />
        </ChartBox>
        <Ledger result={result} spot={spot} onShow={show} />
      </Card>
    </>
  );
}

export function Warnings({ result }: { result: BacktestResult }) {
  const others = result.warnings.filter((warning) => !warning.includes('failed the look-ahead check'));
  return (
    <>
      <LookAheadWarning subject={result} />
      {others.length > 0 && <Notice tone="warning">{others.join('\n')}</Notice>}
    </>
  );
}
