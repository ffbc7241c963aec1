import { isRecord, show, symbolKey } from '@wickwork/sdk/engine';
import { countMeanings, matchOf } from '../column-names.ts';
import { severalSymbols } from '../layout.ts';
import { isDate } from '../numeric-dates.ts';
import type { Settings } from '../options.ts';
import { type Report, refusal } from '../report.ts';
import { type Cell, sampleOf, type Table } from '../table.ts';
import { JsonText, type Span } from './json-text.ts';

const DEEPEST = 8;
const MOST_FIELDS = 500;

type Body = Pick<Table, 'names' | 'rows'>;

/** What a search through the document found. Each span's key is the name that it stands under. */
interface Finds {
  /** Arrays of records or of arrays, and objects with a record for each date. */
  lists: Span[];
  /** Arrays of plain values, and objects with a plain value for each date. */
  columns: Span[];
  zone?: string;
}

export function looksLikeJson(start: string): boolean {
  const text = start.replace(/^\s*(?:\/\/|```).*$/gm, '');
  return /^\s*(?:\{\s*["'}]|\[\s*(?:[[\]{"]|-?[\d.]+\s*,))/.test(text);
}

export function jsonTable(bytes: Uint8Array, encoding: string, settings: Settings, report: Report): Table {
  const json = new JsonText(new TextDecoder(encoding).decode(bytes));
  const [root, second] = json.childrenOf();
  if (!root) throw refusal('The file is empty.');
  const lines = (): Table => {
    const body = recordsOf(json, undefined, report);
    return { format: 'jsonl', encoding, unit: 'line', ...body };
  };
  if (second) return lines();

  const finds: Finds = { lists: [], columns: [] };
  search(json, root, finds, 0);
  const body = bodyOf(json, finds, settings, report);
  if (body) return { format: 'json', encoding, unit: 'record', mentionedZone: finds.zone, ...body };
  if (isBar(json, root) || (json.isArray(root) && finds.columns.length > 0)) return lines();
  throw refusal(`The JSON holds no bars. It starts with ${show(json.text.slice(root.start, root.start + 100))}.`);
}

function search(json: JsonText, span: Span, finds: Finds, depth: number): void {
  if (!json.isNested(span)) {
    if (/time.?zone$/i.test(span.key ?? '')) finds.zone = String(json.parse(span));
    return;
  }
  const [first] = json.childrenOf(span);
  if (!first || depth > DEEPEST || finds.lists.length + finds.columns.length > MOST_FIELDS) return;
  const isSeries = json.isArray(span) || isDate(first.key ?? '');
  if (isSeries && !json.isNested(first)) finds.columns.push(span);
  else if (isSeries && !isWrapper(json, first)) finds.lists.push(span);
  else {
    for (const child of sampleOf(json.childrenOf(span))) {
      const key = child.key ?? tickerIn(json, child) ?? span.key;
      search(json, { ...child, key }, finds, depth + 1);
    }
  }
}

const membersOf = (json: JsonText, span: Span) => (json.isObject(span) ? sampleOf(json.childrenOf(span)) : []);

function isBar(json: JsonText, span: Span): boolean {
  const plain = membersOf(json, span).filter((member) => !json.isNested(member));
  return plain.some(({ key = '' }) => /date|time/.test(matchOf(key)?.meaning ?? ''));
}

/** An object that holds lists, rather than being a record itself. */
function isWrapper(json: JsonText, span: Span): boolean {
  return !isBar(json, span) && membersOf(json, span).some((member) => json.isArray(member));
}

function tickerIn(json: JsonText, span: Span): string | undefined {
  const member = membersOf(json, span).find(({ key = '' }) => matchOf(key)?.meaning === 'symbol');
  return member && !json.isNested(member) ? String(json.parse(member)) : undefined;
}

function bodyOf(json: JsonText, { lists, columns }: Finds, settings: Settings, report: Report): Body | undefined {
  const named = (pattern: RegExp) => columns.find(({ key = '' }) => pattern.test(key));
  const [headings, index] = [named(/^(?:columns|column_names|fields)$/), named(/^index$/)];
  const parallel = columns.filter((column) => column !== headings);
  if (lists.length === 0 || countMeanings(parallel.map(({ key }) => key)) > 2) {
    const isEnough = parallel.length > 1 || parallel.some((column) => json.isObject(column));
    return isEnough ? columnsOf(json, parallel) : undefined;
  }

  const dated = lists.filter((list) => {
    const [first] = json.childrenOf(list);
    return json.isObject(list) || json.isArray(first) || isBar(json, first);
  });
  const choices = dated.length > 0 ? dated : lists;
  const keys = choices.map(({ key = '' }) => key);
  const at = choices.length === 1 ? 0 : keys.map(symbolKey).indexOf(symbolKey(settings.ticker ?? '\0'));
  if (at < 0) throw severalSymbols(keys, settings.ticker);
  const body = recordsOf(json, choices[at], report);
  if (body.names || !headings) return body;

  const names = sampleOf(json.childrenOf(headings)).map((heading) => String(cellOf(json.parse(heading))));
  if (!index) return { ...body, names };
  return {
    names: ['', ...names],
    *rows(onProgress) {
      const dates = json.childrenOf(index);
      for (const { cells, line } of body.rows(onProgress)) {
        const date = dates.next();
        yield { cells: [date.done ? '' : cellOf(json.parse(date.value)), ...cells], line };
      }
    },
  };
}

/** A row for each child of `list`, or for each value of JSON Lines. */
function recordsOf(json: JsonText, list: Span | undefined, report: Report): Body {
  const places = new Map<string, number>();
  const recordAt = (span: Span) => {
    const value = json.parse(span);
    if (span.key === undefined) return value;
    return Array.isArray(value) ? [span.key, ...value] : { '': span.key, ...(isRecord(value) ? value : {}) };
  };
  for (const span of sampleOf(json.childrenOf(list))) {
    eachField(recordAt(span), '', (name) => {
      if (!places.has(name) && places.size < MOST_FIELDS) places.set(name, places.size);
    });
  }
  const late = new Set<string>();
  const noteLate = (name: string) => {
    if (late.has(name) || late.size > MOST_FIELDS) return;
    late.add(name);
    if (matchOf(name)) report.note(`The field ${show(name)} was left out, because the first records lack it.`);
  };
  return {
    names: places.size > 0 ? [...places.keys()] : undefined,
    *rows(onProgress) {
      let count = 0;
      for (const span of json.childrenOf(list)) {
        if (count++ % 16_384 === 0) onProgress?.(span.start / json.text.length);
        const record = recordAt(span);
        const cells: Cell[] = Array.isArray(record) ? record.map(cellOf) : new Array(places.size).fill('');
        eachField(record, '', (name, value) => {
          const at = places.get(name);
          if (at === undefined) noteLate(name);
          else cells[at] = cellOf(value);
        });
        yield { cells, line: list ? count : json.lineAt(span.start) };
      }
    },
  };
}

/** Fields of nested records get names such as `mid.c`. */
function eachField(record: unknown, prefix: string, visit: (name: string, value: unknown) => void, depth = 0): void {
  if (!isRecord(record)) return;
  for (const key of Object.keys(record)) {
    const value = record[key];
    if (isRecord(value) && depth < 2) eachField(value, `${prefix}${key}.`, visit, depth + 1);
    else visit(prefix + key, value);
  }
}

/** Columns side by side. Those keyed by date, as data frames write them, bring the dates in their keys. */
function columnsOf(json: JsonText, found: Span[]): Body {
  const lengths = found.map((column) => {
    let length = 0;
    for (const _ of json.childrenOf(column)) length++;
    return length;
  });
  const isKnown = ({ key = '' }: Span) => matchOf(key)?.qualifier === '';
  const model = Math.max(0, found.findIndex(isKnown));
  const uneven = found.findIndex((column, i) => lengths[i] !== lengths[model] && isKnown(column));
  if (uneven >= 0) {
    const [a, b] = [uneven, model].map((i) => `${show(found[i].key)} has ${lengths[i]}`);
    throw refusal(`The columns must have as many values each, but ${a} and ${b}.`);
  }
  const columns = found.filter((_, i) => lengths[i] === lengths[model]);
  const isKeyed = json.isObject(columns[0]);
  return {
    names: [...(isKeyed ? [''] : []), ...columns.map(({ key = '' }) => key)],
    *rows(onProgress) {
      const readers = columns.map((column) => json.childrenOf(column));
      for (let line = 1; line <= lengths[model]; line++) {
        if (line % 16_384 === 0) onProgress?.(line / lengths[model]);
        const spans: Span[] = readers.map((reader) => reader.next().value);
        const [{ key }] = spans;
        if (spans.some((span) => span.key !== key)) throw refusal(`The columns differ in their dates at ${show(key)}.`);
        const cells = spans.map((span) => cellOf(json.parse(span)));
        yield { cells: key === undefined ? cells : [key, ...cells], line };
      }
    },
  };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? value.trim() : show(value);
}
