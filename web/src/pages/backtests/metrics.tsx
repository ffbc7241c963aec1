import type { BacktestMetrics } from '@wickwork/sdk/client';
import { FIGURES, type FigureName, FigureValue } from './figures.tsx';

const SHOWN = (Object.keys(FIGURES) as FigureName[]).filter((name) => name !== 'rejectedOrders');

/** Each figure, over that of buying and holding where there is one. */
export function Metrics({ metrics }: { metrics: BacktestMetrics }) {
  const held: Partial<Record<FigureName, number | null>> = metrics.buyAndHold;
  return (
    <dl className="backtest-metrics">
      {SHOWN.map((name) => (
        <div key={name}>
          <dt>{FIGURES[name].label}</dt>
          <dd>
            <FigureValue name={name} value={metrics[name]} />
          </dd>
          {name in held && <dd>Buy & hold {FIGURES[name].format(held[name])}</dd>}
        </div>
      ))}
    </dl>
  );
}
