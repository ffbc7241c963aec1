import { DAY, showDate } from '@wickwork/sdk/engine';
import { type Head, labelOf } from './header.ts';
import type { Layout } from './layout.ts';
import { option, type Report } from './report.ts';
import type { RawBars } from './rows.ts';

/** Adjusted prices carry rounding noise, which is not worth a warning. */
const TOLERANCE = 1e-9;

/** Leaves out columns with no value at all, and counts the gaps in the others. */
export function checkGaps(bars: RawBars, head: Head, layout: Layout, report: Report): void {
  for (const name of ['open', 'high', 'low', 'volume'] as const) {
    const values = bars[name];
    if (!values?.includes(Number.NaN)) continue;
    const first = values.findIndex(Number.isNaN);
    const count = values.reduce((sum, value) => sum + (Number.isNaN(value) ? 1 : 0), 0);
    const column = `Column ${labelOf(head, layout[name] ?? 0)}`;
    const line = bars.line[first];
    if (count === values.length) {
      delete bars[name];
      report.note(`${column} has no values, so the bars have no ${name}.`);
    } else {
      const others = count > 1 ? ` and ${count - 1} more` : '';
      report.note(`${column} has no value on ${report.unit} ${line}${others}, so the ${name} is empty there.`, line);
    }
  }
}

/** Warns of bars that no market could print. They are kept, since the fault may be in any of their cells. */
export function checkPrices({ line, open, high, low, close, volume }: RawBars, report: Report): void {
  for (let i = 0; i < close.length; i++) {
    const top = high ? high[i] : Number.NaN;
    const bottom = low ? low[i] : Number.NaN;
    const first = open ? open[i] : Number.NaN;
    const slack = Math.abs(close[i]) * TOLERANCE;
    let fault: string | undefined;
    if (top < bottom - slack) fault = `the high (${top}) is below the low (${bottom})`;
    else if (close[i] > top + slack) fault = `the close (${close[i]}) is above the high (${top})`;
    else if (close[i] < bottom - slack) fault = `the close (${close[i]}) is below the low (${bottom})`;
    else if (first > top + slack) fault = `the open (${first}) is above the high (${top})`;
    else if (first < bottom - slack) fault = `the open (${first}) is below the low (${bottom})`;
    else if (volume && volume[i] < 0) fault = `the volume (${volume[i]}) is negative`;
    if (fault) report.warn(line[i], () => `${fault}. The bar was kept as it is.`);
  }
}

/** A mistyped year sorts to one end, further from the other bars than they are long. */
export function checkEnds({ date, line }: RawBars, report: Report): void {
  const last = date.length - 1;
  if (last < 2) return;
  for (const [end, next] of [
    [0, 1],
    [last, last - 1],
  ]) {
    const gap = Math.abs(date[end] - date[next]);
    if (gap > 5 * 365 * DAY && gap > 0.75 * (date[last] - date[0])) {
      report.note(
        `The date on ${report.unit} ${line[end]}, ${showDate(date[end])}, is years from all others.`,
        line[end],
      );
    }
  }
}

/** A bar opens near the close before it. When the reverse holds by far, unnamed columns may be swapped. */
export function checkOpenAndClose({ open, close }: RawBars, layout: Layout, report: Report): void {
  if (!open || layout.open === undefined || close.length < 20) return;
  let [asRead, swapped] = [0, 0];
  for (let i = 1; i < close.length; i++) {
    asRead += Math.abs(open[i] - close[i - 1]) || 0;
    swapped += Math.abs(close[i] - open[i - 1]) || 0;
  }
  if (swapped * 3 >= asRead) return;
  const mapping = Object.entries({ ...layout, open: layout.close, close: layout.open })
    .filter(([, at]) => at !== undefined)
    .map(([role, at]) => `${role}=${at + 1}`);
  report.note(
    `The file has no header, and its open and close look swapped. If they are, set ${option('columns', mapping.join())}.`,
  );
}
