import { show } from '@wickwork/sdk/engine';
import type { Head } from './header.ts';
import type { Layout } from './layout.ts';
import { type DecimalMark, markOf } from './numbers.ts';
import { option, type Report, remediesOf } from './report.ts';
import type { Row, Table } from './table.ts';

/** The mark that the file's numbers prove. `rows` are read only as far as the first proof. */
export function decimalMarkOf(table: Table, head: Head, layout: Layout, rows: Iterable<Row>, report: Report) {
  const { open, high, low, close, adjClose, volume } = layout;
  const prices = [open, high, low, close, adjClose].filter((at) => at !== undefined);
  const used = volume === undefined ? prices : [...prices, volume];
  const voted = vote(head, prices) ?? vote(head, used);
  if (voted) return voted;
  if (head.sample.every(({ cells }) => used.every((at) => typeof cells[at] === 'number'))) return '.';

  let doubt: { line: number; at: number; text: string } | undefined;
  let hasWholeHundreds = false;
  for (const { cells, line } of rows) {
    for (const at of used) {
      const cell = cells[at] ?? '';
      const mark = markOf(cell);
      if (mark === 'either') doubt ??= { line, at, text: String(cell) };
      else if (mark) return mark;
      else if (at === close && /^\d{3}$/.test(String(cell))) hasWholeHundreds = true;
    }
  }
  if (!doubt) return '.';
  const others = Array.from({ length: head.width }, (_, at) => at).filter((at) => at !== layout.date);
  const hinted = vote(head, others);
  if (hinted) return hinted;

  // Three decimals are common, in yen pairs for one. But 998 beside 1.002 is a thousand.
  if (doubt.text.includes('.') && !hasWholeHundreds) {
    if (table.format === 'csv' && table.separator !== ',') {
      const advice = `If it groups thousands, set ${option('decimal', ',')}.`;
      report.note(`The point in ${show(doubt.text)} on line ${doubt.line} was read as a decimal point. ${advice}`);
    }
    return '.';
  }
  const problem = `the mark in ${show(doubt.text)} could be a decimal mark or group thousands, and no number settles it.`;
  const advice = `Name the decimal mark with ${option('decimal', '.')} or ${option('decimal', ',')}.`;
  throw report.refusal(doubt.line, `${problem} ${advice}`, doubt.at, remediesOf('decimal', ['.', ',']));
}

/** By majority, so that one mistyped cell is the one that gets refused. */
function vote(head: Head, columns: number[]): DecimalMark | undefined {
  const marks = head.sample.flatMap(({ cells }) => columns.map((at) => markOf(cells[at] ?? '')));
  const [points, commas] = ['.', ','].map((mark) => marks.filter((found) => found === mark).length);
  if (points + commas === 0) return undefined;
  return commas > points ? ',' : '.';
}
