import { DAY, show } from '@wickwork/sdk/engine';
import { stampOf } from './clock.ts';
import type { DateStyle } from './date-reader.ts';
import { DAY_ORDERS, type DayOrder, type DayReadings, readingsOf } from './days.ts';
import { cellsOf, type Head, labelOf } from './header.ts';
import { dateKindOf } from './numeric-dates.ts';
import type { Settings } from './options.ts';
import { option, type Report, remediesOf } from './report.ts';
import type { Row } from './table.ts';

const ORDER_NAMES = { DMY: 'day/month', MDY: 'month/day', YMD: 'year/month/day' };

export interface DateSurvey {
  head: Head;
  at: number;
  /** Every row of data. They are read only as far as the answer needs. */
  rows: Iterable<Row>;
  isOwn: boolean;
}

export function dateStyleOf(survey: DateSurvey, settings: Settings, report: Report): DateStyle {
  if (settings.numericDate) return { kind: settings.numericDate };
  const { head, at } = survey;
  const cells = cellsOf(head, at);
  const kind = dateKindOf(cells, survey.isOwn && head.names?.[at] === 'date');
  const isMonthly = cells.every((cell) => /^(?:19|20)\d\d(?:0[1-9]|1[0-2])$/.test(String(cell)));
  if (!kind || (isMonthly && kind === 'written' && !settings.dayOrder)) {
    const problem = `${show(cells[0])} in column ${labelOf(head, at)} is not a date that can be read with certainty.`;
    const advice = `Write it as 2024-01-31, or set ${option('dateFormat', 'FORMAT')} or ${option('columns', 'date=NAME')}.`;
    throw report.refusal(head.sample[0].line, `${problem} ${advice}`, at);
  }
  if (kind === 'written') return { kind, order: settings.dayOrder ?? dayOrderOf(survey, report) };
  if (cells.some((cell) => /^\d[.,]\d{1,5}E\+\d+$/.test(String(cell)))) {
    report.note(`A spreadsheet seems to have rounded the timestamps (${show(cells[0])}), so they may be hours off.`);
  }
  return { kind };
}

/** The one order in which every date is a real day. */
function dayOrderOf({ head, at, rows }: DateSurvey, report: Report): DayOrder | undefined {
  const readingsIn = (row: Row) => readingsOf(stampOf(String(row.cells[at] ?? '')).day);
  if (!head.sample.some((row) => typeof readingsIn(row) === 'object')) return undefined;

  let orders: DayOrder[] = [...DAY_ORDERS];
  let example: Row | undefined;
  let last: { text: string; readings: Exclude<DayReadings, number> } | undefined;
  let steps = 0;
  const leaps = { DMY: 0, MDY: 0, YMD: 0 };
  for (const row of rows) {
    const text = stampOf(String(row.cells[at] ?? '')).day;
    const readings = text === last?.text ? undefined : readingsOf(text);
    if (typeof readings !== 'object') continue;
    const left = orders.filter((order) => readings[order] !== undefined);
    // A date that fits none of them is refused, with its line, when the rows are read.
    if (left.length < 2) return left[0] ?? orders[0];
    orders = left;
    if (new Set(orders.map((order) => readings[order])).size > 1) example ??= row;
    if (last) {
      steps++;
      for (const order of orders)
        if (Math.abs((readings[order] ?? 0) - (last.readings[order] ?? 0)) > 360 * DAY) leaps[order]++;
    }
    last = { text, readings };
  }
  // Most dates like 15/01/24 also read year first, but then consecutive bars lie years apart.
  // With a month's name the year is last by custom, unless it is that reading which leaps.
  const hasMonthName = /\p{L}{3}/u.test(last?.text ?? '');
  if (leaps.YMD * 2 > steps || (hasMonthName && leaps.DMY * 2 <= steps))
    orders = orders.filter((order) => order !== 'YMD');
  if (orders.length === 1 || !example) return orders[0];

  const names = orders.map((order) => ORDER_NAMES[order]).join(' and ');
  const choices = orders.map((order) => option('dateFormat', order)).join(' or ');
  const problem = `the dates read as ${orders.length === 2 ? 'both ' : ''}${names}, such as ${show(example.cells[at])}`;
  const text = `${problem}, and none in the file settles it. Say which with ${choices}.`;
  throw report.refusal(example.line, text, at, remediesOf('dateFormat', orders));
}
