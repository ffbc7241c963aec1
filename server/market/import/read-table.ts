import type { Columns } from '@wickwork/sdk';
import type { ImportWarning, Understood } from '@wickwork/sdk/client';
import { COLUMNS, show } from '@wickwork/sdk/engine';
import { checkEnds, checkGaps, checkOpenAndClose, checkPrices } from './bar-checks.ts';
import { joinDateParts } from './date-parts.ts';
import { DateReader } from './date-reader.ts';
import { dateStyleOf } from './date-style.ts';
import { decimalMarkOf } from './decimal-mark.ts';
import { type Head, headOf } from './header.ts';
import { type Layout, layoutOf } from './layout.ts';
import type { Settings } from './options.ts';
import { putInOrder } from './order.ts';
import { option, type Report, refusal } from './report.ts';
import { type RawBars, readRows } from './rows.ts';
import { isFilled, type Table } from './table.ts';

export interface BarFile {
  /** Oldest first, each date once. Every array owns its whole buffer, so it can be transferred. */
  columns: Columns;
  warnings: ImportWarning[];
  understood: Understood;
}

export function readTable(
  source: Table,
  settings: Settings,
  report: Report,
  onProgress?: (share: number) => void,
): BarFile {
  report.unit = source.unit;
  const { table, head } = joinDateParts(source, headOf(source, settings), settings);
  checkHeaderWidth(head, report);
  const isOwn = table.format === 'json' || table.format === 'jsonl';
  const layout = layoutOf(head, settings, report, isOwn);
  function* rows(onRead?: (share: number) => void) {
    for (const row of table.rows(onRead)) if (row.line >= head.firstLine) yield row;
  }
  const style = dateStyleOf({ head, at: layout.date, rows: rows(), isOwn }, settings, report);
  const decimal = settings.decimal ?? decimalMarkOf(table, head, layout, rows(), report);
  const dates = new DateReader(head, layout, style, settings, report);

  const bars = readRows({ table, head, layout, dates, decimal, settings, report }, rows(onProgress));
  if (bars.date.length === 0) {
    throw refusal(`The file holds no bars: every ${table.unit} was skipped. ${report.warnings.at(0)?.message ?? ''}`);
  }
  settleVolume(bars, layout);
  checkGaps(bars, head, layout, report);
  checkPrices(bars, report);
  adjustPrices(bars, layout);
  const order = putInOrder(bars, dates.wallClock, report);
  checkEnds(bars, report);
  if (!head.names && !settings.mapping.close) checkOpenAndClose(bars, layout, report);
  if (dates.hasBareTimes && !settings.zone && head.mentionedZone && !/^(?:UTC|GMT)$/i.test(head.mentionedZone)) {
    const advice = `If they are in that zone, set ${option('timeZone', 'ZONE')}.`;
    report.note(`The file mentions the time zone ${show(head.mentionedZone)}, but times were read as UTC. ${advice}`);
  }

  const { line: _, ...columns } = bars;
  const { format, encoding, separator } = table;
  const understood = {
    format,
    ...(encoding && { encoding }),
    ...(separator && { separator, decimal }),
    header: head.names !== undefined,
    columns: headingsOf(columns, head, layout),
    dateFormat: dates.format,
    hasTimes: dates.hasTimes,
    order,
  };
  return { columns, warnings: report.warnings, understood };
}

/** Rows that are all wider than their header were most likely split inside their numbers. */
function checkHeaderWidth({ names, sample, width }: Head, report: Report): void {
  const wide = names && sample.find(({ cells }) => cells.length === width && cells.slice(names.length).some(isFilled));
  if (!wide) return;
  const problem = `it has ${width} cells, but the header has ${names.length}.`;
  throw report.refusal(wide.line, `${problem} Name every column, and quote any value that holds the separator.`);
}

function settleVolume(bars: RawBars, layout: Layout): void {
  if (bars.tickVolume && !bars.volume?.some(Boolean)) {
    bars.volume = bars.tickVolume;
    layout.volume = layout.tickVolume;
  }
  delete bars.tickVolume;
}

function adjustPrices(bars: RawBars, layout: Layout): void {
  const { close, adjClose } = bars;
  if (!adjClose || layout.adjClose === undefined) return;
  for (const prices of [bars.open, bars.high, bars.low]) {
    // Dividing first keeps a price that equals the close equal to the adjusted close.
    prices?.forEach((price, i) => {
      const scaled = (price / close[i]) * adjClose[i];
      if (close[i] !== adjClose[i]) prices[i] = Number.isFinite(scaled) ? scaled : Number.NaN;
    });
  }
  bars.close = adjClose;
  layout.close = layout.adjClose;
  delete bars.adjClose;
}

function headingsOf(columns: Columns, head: Head, layout: Layout): Understood['columns'] {
  const headings: Understood['columns'] = {};
  for (const name of COLUMNS) {
    const places = name === 'date' ? [layout.date, layout.time] : [layout[name]];
    const labels = places.filter((at) => at !== undefined).map((at) => head.names?.[at] || `column ${at + 1}`);
    if (columns[name]) headings[name] = labels.join(' + ');
  }
  return headings;
}
