import type { SymbolInfo } from '@wickwork/sdk/client';
import { DAY } from '@wickwork/sdk/engine';
import { formatBarDate, formatCount, NO_VALUE } from '../../format.ts';

const UNITS = { week: 7 * DAY, day: DAY, hour: 3_600_000, minute: 60_000, second: 1000, millisecond: 1 };

/** `15 minutes`, `1 day`. */
export function describeStep(step: number): string {
  if (step <= 0) return NO_VALUE;
  const months = Math.round(step / (30 * DAY));
  if (months > 0 && Math.abs(step / DAY - months * 30.4) <= 3) return formatCount(months, 'month');
  const [unit, length] = Object.entries(UNITS).find(([, each]) => step % each === 0) ?? ['millisecond', 1];
  return formatCount(step / length, unit);
}

export const describeRange = ({ firstDate, lastDate }: Pick<SymbolInfo, 'firstDate' | 'lastDate'>) =>
  [firstDate, lastDate].map((date) => formatBarDate(date).split(' ')[0]).join(' to ');
