import { showDate, type TimeZone } from '@wickwork/sdk/engine';
import { option, type Report } from './report.ts';
import type { RawBars } from './rows.ts';

export type Order = 'oldest first' | 'newest first' | 'unordered';

const HOUR = 3_600_000;

/** Puts the bars oldest first, each date once, and says how the file had them. */
export function putInOrder(bars: RawBars, wallClock: TimeZone | undefined, report: Report): Order {
  const isReversed = countSteps(bars.date, -1) > countSteps(bars.date, 1);
  if (isReversed) for (const values of Object.values(bars)) values.reverse();
  if (wallClock) unfoldRepeatedHour(bars.date, wallClock);

  const { date, line } = bars;
  const stray = date.findIndex((time, i) => i > 0 && time < date[i - 1]);
  if (stray >= 0) {
    report.note(`The rows are out of order, as on ${report.unit} ${line[stray]}, and were sorted.`, line[stray]);
    keep(
      bars,
      indexesOf(date).sort((a, b) => date[a] - date[b] || a - b),
    );
  }
  dropRepeats(bars, report);
  if (stray >= 0) return 'unordered';
  return isReversed ? 'newest first' : 'oldest first';
}

function countSteps(dates: Float64Array, sign: 1 | -1): number {
  let count = 0;
  for (let i = 1; i < dates.length; i++) if ((dates[i] - dates[i - 1]) * sign > 0) count++;
  return count;
}

/** When clocks go back, an hour of wall-clock times comes twice. The rows' order shows which is the second. */
function unfoldRepeatedHour(dates: Float64Array, zone: TimeZone): void {
  for (let i = 1; i < dates.length; i++) {
    const later = dates[i] + HOUR;
    if (dates[i] <= dates[i - 1] && later > dates[i - 1] && zone.toLocal(later) === zone.toLocal(dates[i])) {
      dates[i] = later;
    }
  }
}

function dropRepeats(bars: RawBars, report: Report): void {
  const { line, date, ...values } = bars;
  if (countSteps(date, 1) === date.length - 1) return;
  const columns = Object.values(values);
  const firsts = indexesOf(date).filter((i) => {
    if (i === 0 || date[i] !== date[i - 1]) return true;
    const [earlier, later] = [Math.min(line[i - 1], line[i]), Math.max(line[i - 1], line[i])];
    if (columns.every((column) => column[i] === column[i - 1] || Object.is(column[i], column[i - 1]))) {
      report.warn(later, () => `skipped, because it repeats ${report.unit} ${earlier}.`);
      return false;
    }
    const problem = `${showDate(date[i])} comes twice with different values, on ${report.unit}s ${earlier} and ${later}.`;
    const advice = `Remove one. If a column of times or tickers tells them apart, name it with ${option('columns', 'time=NAME')} or columns=symbol=NAME; if clocks went back, set ${option('timeZone', 'ZONE')}.`;
    throw report.refusal(later, `${problem} ${advice}`);
  });
  keep(bars, firsts);
}

function indexesOf(values: Float64Array): Uint32Array {
  return new Uint32Array(values.length).map((_, i) => i);
}

function keep(bars: RawBars, indexes: Uint32Array): void {
  for (const [name, values] of Object.entries(bars)) {
    bars[name as keyof RawBars] = new Float64Array(indexes.length).map((_, i) => values[indexes[i]]);
  }
}
