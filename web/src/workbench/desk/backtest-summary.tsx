import type { BacktestResult, Version } from '@wickwork/sdk/client';
import { Link } from 'react-router';
import { formatNumber, formatPercent } from '../../format.ts';
import { Notice } from '../../ui/notice.tsx';
import { useView } from '../market/view.ts';

interface BacktestSummaryProps {
  backtest: BacktestResult;
  version?: Version;
  dirty: boolean;
}

/** A previewed strategy's headline figures. */
export function BacktestSummary({ backtest: { metrics, warnings }, version, dirty }: BacktestSummaryProps) {
  const [{ symbol, interval, params }] = useView();
  const figures = {
    Return: formatPercent(metrics.totalReturn),
    'Buy and hold': formatPercent(metrics.buyAndHold.totalReturn),
    'Max drawdown': formatPercent(metrics.maxDrawdown),
    Sharpe: formatNumber(metrics.sharpe, 2),
    'Win rate': formatPercent(metrics.winRate, 0),
    Trades: formatNumber(metrics.trades, 0),
  };
  const query = new URLSearchParams({
    strategy: version?.name ?? '',
    symbol,
    ...(interval && { interval }),
    ...(Object.keys(params).length > 0 && { params: JSON.stringify(params) }),
  });

  return (
    <>
      {warnings.length > 0 && <Notice tone="warning">{warnings.join('\n')}</Notice>}
      <section className="backtest-summary" aria-label="Backtest">
        <dl>
          {Object.entries(figures).map(([label, figure]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd className={label === 'Return' ? (metrics.totalReturn < 0 ? 'negative' : 'positive') : undefined}>
                {figure}
              </dd>
            </div>
          ))}
        </dl>
        <p className="small muted">
          Without fees or slippage.{' '}
          {version?.kind === 'strategy' ? (
            <Link to={`/backtests?${query}`}>Full backtest{dirty && ` of version ${version.version}`}</Link>
          ) : (
            'Save it for the full backtest.'
          )}
        </p>
      </section>
    </>
  );
}
