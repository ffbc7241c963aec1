import { DAY, show } from '@wickwork/sdk/engine';
import readWorkbook from 'read-excel-file/node';
import { isData } from '../header.ts';
import type { Settings } from '../options.ts';
import { listed, option, refusal, remediesOf } from '../report.ts';
import { type Cell, isFilled, type Row, sampleOf, type Table } from '../table.ts';
import { storedZip } from './archive.ts';

const MOST_CELLS = 20_000_000;
/** The `r` attribute of a row or a cell, such as `12` or `C12`. One written any other way has no digits here. */
const ADDRESS = /[\s:"']r(?<!\sxmlns:r)\s*=\s*["'](?:([A-Z]*)(\d+)["'])?/g;
/** A time of day alone is stored as a moment on the day before a workbook's calendar starts, in 1900 or 1904. */
const DAYS_OF_BARE_TIMES = /^(?:1899-12-3[01]|1904-01-01)T/;

export async function workbookTable(files: Map<string, Buffer>, settings: Settings): Promise<Table> {
  const parts = [...files].filter(([name]) => /^[ -~]{1,200}\.(?:xml|rels)$/.test(name));
  if (parts.reduce((sum, [, xml]) => sum + areaOf(xml), 0) > MOST_CELLS) {
    throw refusal(`The workbook spans more than ${MOST_CELLS} cells. Save the sheet with the bars as CSV.`);
  }
  // The library inflates without a limit, so it gets only what has already been unpacked and measured.
  const sheets = await readWorkbook(storedZip(parts)).catch(() => {
    throw refusal('The workbook is damaged. Open it in a spreadsheet and save it again, as xlsx or CSV.');
  });

  const names = sheets.map(({ sheet }) => sheet);
  const { sheet: wanted } = settings;
  const choices = wanted
    ? [sheets.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1]]
    : sheets.filter(({ data }) => sampleOf(rowsOf(data)).some((row) => isData(row.cells)));
  if (choices.length > 1 || (wanted && !choices[0])) {
    const problem = wanted ? `The workbook has no sheet ${show(wanted)}.` : 'Several sheets hold bars.';
    throw refusal(
      `${problem} Pick one of ${listed(names)} with ${option('sheet', 'NAME')}.`,
      remediesOf('sheet', names),
    );
  }
  const data = (choices[0] ?? sheets[0])?.data ?? [];
  return { format: 'xlsx', unit: 'row', rows: (onProgress) => rowsOf(data, onProgress) };
}

/** The library fills the rectangle from A1 to a sheet's furthest cell, so one far cell can cost gigabytes. */
function areaOf(xml: Buffer): number {
  if (!xml.includes('sheetData')) return 0;
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.toString('latin1').matchAll(ADDRESS)) {
    if (digits === undefined) return Number.POSITIVE_INFINITY;
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  // An empty row costs about as much as eight cells.
  return rows * Math.max(columns, 8);
}

function* rowsOf(data: unknown[][], onProgress?: (share: number) => void): Generator<Row> {
  for (const [i, values] of data.entries()) {
    if (i % 16_384 === 0) onProgress?.(i / data.length);
    const cells = values.map(cellOf);
    if (cells.some(isFilled)) yield { cells, line: i + 1 };
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!(value instanceof Date)) return String(value ?? '').trim();
  // A workbook's dates are fractions of a day on a wall clock, so they name no zone and come a hair off.
  const time = Math.round(value.getTime() / 10) * 10;
  if (!(Math.abs(time) < 1e15)) return '#####';
  const text = new Date(time).toISOString().slice(0, -1);
  if (DAYS_OF_BARE_TIMES.test(text)) return text.slice(11);
  return time % DAY === 0 ? text.slice(0, 10) : text;
}
