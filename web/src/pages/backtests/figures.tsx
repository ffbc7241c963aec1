import type { BacktestMetrics } from '@wickwork/sdk/client';
import { formatNumber, formatPercent } from '../../format.ts';

export type FigureName = Exclude<keyof BacktestMetrics, 'buyAndHold'>;

export interface Figure {
  label: string;
  format(value: number | null | undefined): string;
  /** The value that parts gain from loss, for a figure that has one. */
  breakEven?: number;
  lessIsBetter?: boolean;
}

const twoDecimals = (value: number | null | undefined) => formatNumber(value, 2);
const whole = (value: number | null | undefined) => formatNumber(value, 0);

export const FIGURES: Record<FigureName, Figure> = {
  totalReturn: { label: 'Return', format: formatPercent, breakEven: 0 },
  cagr: { label: 'CAGR', format: formatPercent, breakEven: 0 },
  maxDrawdown: { label: 'Max drawdown', format: formatPercent, lessIsBetter: true },
  volatility: { label: 'Volatility', format: formatPercent, lessIsBetter: true },
  sharpe: { label: 'Sharpe', format: twoDecimals, breakEven: 0 },
  sortino: { label: 'Sortino', format: twoDecimals, breakEven: 0 },
  calmar: { label: 'Calmar', format: twoDecimals, breakEven: 0 },
  finalEquity: { label: 'Final equity', format: twoDecimals },
  trades: { label: 'Trades', format: whole },
  winRate: { label: 'Win rate', format: formatPercent },
  profitFactor: { label: 'Profit factor', format: twoDecimals, breakEven: 1 },
  fees: { label: 'Fees', format: twoDecimals, lessIsBetter: true },
  rejectedOrders: { label: 'Rejected orders', format: whole, lessIsBetter: true },
};

/** A gain in green, a loss in red. */
export function Signed({ value, children }: { value: number | null | undefined; children: string }) {
  return <span className={value ? (value > 0 ? 'positive' : 'negative') : undefined}>{children}</span>;
}

export function FigureValue({ name, value }: { name: FigureName; value: number | null | undefined }) {
  const text = FIGURES[name].format(value);
  return name === 'totalReturn' || name === 'cagr' ? <Signed value={value}>{text}</Signed> : text;
}
