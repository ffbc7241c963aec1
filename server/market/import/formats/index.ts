import type { Settings } from '../options.ts';
import { listed, type Report, refusal } from '../report.ts';
import type { Table } from '../table.ts';
import { gunzip, unzip } from './archive.ts';
import { delimitedTable } from './delimited.ts';
import { jsonTable, looksLikeJson } from './json.ts';
import { encodingOf, startOf } from './text.ts';
import { workbookTable } from './xlsx.ts';

/** How files that cannot be read begin, and what to call them. */
const UNREADABLE = Object.entries({
  '\xd0\xcf\x11\xe0': 'an old Excel workbook (.xls) or one with a password',
  '%PDF': 'a PDF',
  PAR1: 'a Parquet file',
  'SQLite format': 'an SQLite database',
  '\x89PNG': 'an image',
  '\xff\xd8\xff': 'an image',
  '\xff\xfe\0\0': 'UTF-32 text',
});

const unreadable = (what: string) => refusal(`The file is ${what}. Save the bars as CSV, JSON or xlsx.`);

/** Tells the format from the first bytes, never from a file's name. */
export async function openTable(input: Uint8Array, settings: Settings, report: Report): Promise<Table> {
  let bytes: Buffer = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const startsWith = (signature: string) => bytes.toString('latin1', 0, signature.length) === signature;

  if (startsWith('\x1f\x8b')) bytes = gunzip(bytes);
  if (startsWith('PK\x03\x04')) {
    const files = unzip(bytes);
    if (files.has('xl/workbook.xml')) return workbookTable(files, settings);
    if (files.has('mimetype')) throw unreadable('an OpenDocument file');
    bytes = onlyFile(files);
  }
  const known = UNREADABLE.find(([signature]) => startsWith(signature));
  if (known) throw unreadable(known[1]);

  const encoding = encodingOf(bytes, settings.encoding);
  const start = startOf(bytes, encoding);
  // A stray NUL in a note, or a run of them that pads the end, does not make a file binary.
  if (start.replace(/\0+$/, '').split('\0').length - 1 > start.length / 100) throw unreadable('not text');
  if (/^\s*<(?:!doctype|\?xml|html|table)/i.test(start)) throw unreadable('a web page or XML');
  return looksLikeJson(start) ? jsonTable(bytes, encoding, settings, report) : delimitedTable(bytes, encoding);
}

function onlyFile(files: Map<string, Buffer>): Buffer {
  const all = [...files].filter(([name]) => !/^__MACOSX\/|\/$/.test(name));
  const tables = all.filter(([name]) => /\.(?:csv|tsv|jsonl?)$/i.test(name));
  const choices = tables.length > 0 ? tables : all;
  if (choices.length === 1) return choices[0][1];
  const names = listed(choices.map(([name]) => name));
  throw refusal(`The zip archive holds ${choices.length} files (${names}). Unpack it and import them one by one.`);
}
