import './backtests.css';
import { Loaded } from '../../ui/states.tsx';
import { ChartBox } from '../chart-box.tsx';
import { useBacktest } from './hooks.ts';
import { Metrics } from './metrics.tsx';
import { Warnings } from './report.tsx';
import { TradesChart } from './trades-chart.tsx';

/** A strategy's figures and trades with its default params. One that looks ahead is run too, and says so. */
export function SampleBacktest({ name, symbol }: { name: string; symbol: string }) {
  return (
    <Loaded query={useBacktest({ name, symbols: [symbol], allowLookAhead: true })}>
      {(result) => (
        <>
          <div className="stack backtest-warnings">
            <Warnings result={result} />
          </div>
          <Metrics metrics={result.metrics} />
          <ChartBox>
            <TradesChart result={result} spot={{ symbol: result.symbols[0] }} />
          </ChartBox>
        </>
      )}
    </Loaded>
  );
}
