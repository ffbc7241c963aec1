import { show, symbolKey } from '@wickwork/sdk/engine';
import { foldText, type Match, type Meaning, matchOf } from './column-names.ts';
import { chooseDateColumn, chooseTimeColumn } from './date-columns.ts';
import { askForColumns, cellsOf, type Head, labelOf } from './header.ts';
import { isMissing, isNumber, roughNumber } from './numbers.ts';
import type { Role, Settings } from './options.ts';
import { listed, option, type Report, refusal, remediesOf } from './report.ts';
import { isFilled, shareOf } from './table.ts';
import { placeUnnamed } from './unnamed-columns.ts';

/** Where each thing stands in a row, counted from 0. */
export type Layout = Partial<Record<Meaning, number>> & { date: number; close: number };

export type Places = Partial<Layout>;

/** A column that nothing has claimed yet, with what its heading names. */
export interface Candidate extends Partial<Match> {
  at: number;
}

/** In a mapping, leaves a column out. */
const NONE = 'none';

export function layoutOf(head: Head, settings: Settings, report: Report, isOwn: boolean): Layout {
  const mapped = placeMapped(head, settings);
  const places: Places = { ...mapped };
  const offered = columnsOfSymbol(head, settings).map((at) => ({ at, ...matchOf(head.names?.[at] ?? '') }));
  const free = () => offered.filter(({ at }) => !Object.values(places).includes(at));

  const date = places.date ?? chooseDateColumn(head, free(), settings, isOwn);
  places.date = date;
  if (!settings.mapping.time) places.time = chooseTimeColumn(head, date, free());
  if (!settings.mapping.symbol) places.symbol = chooseSymbolColumn(head, date, free());

  if (settings.kind === 'series') places.close ??= chooseValueColumn(head, free());
  else if (head.names) placeNamed(head, places, free, settings, report);
  else if (places.close === undefined) {
    const numeric = free().filter(({ at }) => at > date && holdsNumbers(head, at));
    Object.assign(places, placeUnnamed(head, numeric, report), mapped);
  }
  for (const [role, column] of Object.entries(settings.mapping)) {
    if (column === NONE) delete places[role as Role];
  }
  if (settings.mapping.volume) delete places.tickVolume;

  const { close } = places;
  if (close === undefined) throw refusal(`The close column is missing. ${askForColumns(head, 'close=NAME')}`);
  if (settings.prices !== 'adjusted' || settings.kind === 'series') delete places.adjClose;
  else if (places.adjClose === undefined) {
    throw refusal(`Adjusted prices need an adjusted close, which is missing. ${askForColumns(head, 'adjClose=NAME')}`);
  }
  return { ...places, date, close };
}

function placeMapped(head: Head, settings: Settings): Places {
  const places: Places = {};
  const names = head.names ?? [];
  for (const [role, column] of Object.entries(settings.mapping)) {
    if (column === NONE) continue;
    const byPosition = /^\d+$/.test(column) && Number(column) <= head.width ? Number(column) - 1 : -1;
    const byName = names.findIndex((name) => foldText(name) === foldText(column));
    const at = [names.indexOf(column), byName, byPosition].find((found) => found >= 0);
    if (at === undefined) {
      throw refusal(`The file has no column ${show(column)}. ${askForColumns(head, `${role}=NAME`)}`);
    }
    places[role as Role] = at;
  }
  return places;
}

/** Every column, unless a second row of headings sets several tickers side by side. */
function columnsOfSymbol(head: Head, settings: Settings): number[] {
  const all = Array.from({ length: Math.max(head.width, head.names?.length ?? 0) }, (_, at) => at);
  const closes = all.filter((at) => /^close$/i.test(head.names?.[at] ?? ''));
  const tickers = head.otherHeadings.find((cells) => new Set(closes.map((at) => cells[at]).filter(Boolean)).size > 1);
  if (!tickers || settings.mapping.close) return all;
  const found = closes.map((at) => String(tickers[at] ?? ''));
  const wanted = found.find((ticker) => symbolKey(ticker) === symbolKey(settings.ticker ?? ''));
  if (!wanted) throw severalSymbols(found, settings.ticker);
  return all.filter((at) => tickers[at] === wanted || !found.includes(String(tickers[at])));
}

export function severalSymbols(found: string[], wanted: string | undefined): Error {
  const problem = wanted ? `The file has no bars for ${show(wanted)}, only` : 'The file holds several symbols:';
  // The example gets pasted into a shell, so it is only ever a plain word.
  const example = found.find((ticker) => /^\w[\w.:/-]{0,39}$/.test(ticker)) ?? 'TICKER';
  return refusal(
    `${problem} ${listed(found)}. Pick one with ${option('ticker', example)}.`,
    remediesOf('ticker', found),
  );
}

function holdsNumbers(head: Head, at: number): boolean {
  const cells = cellsOf(head, at).filter((cell) => !isMissing(cell));
  return shareOf(cells, isNumber) >= 0.5;
}

function chooseSymbolColumn(head: Head, date: number, free: Candidate[]): number | undefined {
  if (!head.names) return free.find(({ at }) => at < date && cellsOf(head, at).every(isTicker))?.at;
  const named = free.filter(({ meaning }) => meaning === 'symbol');
  return (named.find(({ at }) => /symbol|ticker/i.test(head.names?.[at] ?? '')) ?? named[0])?.at;
}

const isTicker = (cell: string | number) => isFilled(cell) && !isNumber(cell);

/** Columns of numbers, less the unnamed row numbers that a data frame writes first. */
function valueColumns(head: Head, free: Candidate[]): Candidate[] {
  const isIndex = (at: number) => at === 0 && head.names?.[0] === '';
  return free.filter(({ at, meaning }) => meaning !== 'date' && !isIndex(at) && holdsNumbers(head, at));
}

function chooseValueColumn(head: Head, free: Candidate[]): number {
  const values = valueColumns(head, free);
  const named = values.filter(({ at }) => /^value$/i.test(head.names?.[at] ?? ''));
  const choices = named.length === 1 ? named : values;
  if (choices.length === 1) return choices[0].at;
  const problem = choices.length === 0 ? 'No column holds numbers.' : 'Several columns could be the value.';
  throw refusal(`${problem} ${askForColumns(head, 'value=NAME')}`);
}

function placeNamed(head: Head, places: Places, free: () => Candidate[], settings: Settings, report: Report): void {
  const surest = (meaning: Meaning, fits = (_: Candidate) => true) => {
    const all = free().filter((column) => column.meaning === meaning && fits(column));
    const rank = all.reduce((least, column) => Math.min(least, column.rank ?? 0), Number.POSITIVE_INFINITY);
    return all.filter((column) => column.rank === rank);
  };

  places.adjClose ??= surest('adjClose')[0]?.at;
  places.close ??= choosePrice(head, 'close', surest('close'), report);
  if (places.close === undefined) {
    const values = valueColumns(head, free());
    places.close = places.adjClose ?? (values.length === 1 && !values[0].meaning ? values[0].at : undefined);
    if (places.close === undefined) return;
    report.note(`No column is named as the close, so ${labelOf(head, places.close)} was read as the close.`);
  }

  const closeName = head.names?.[places.close] ?? '';
  const qualifiers = ['', matchOf(closeName)?.qualifier, /^adj(?:usted)?/i.exec(closeName)?.[0].toLowerCase()];
  for (const price of ['open', 'high', 'low'] as const) {
    if (settings.mapping[price]) continue;
    const choices = surest(price, ({ qualifier }) => qualifiers.includes(qualifier));
    places[price] = choosePrice(head, price, choices, report);
    const [other] = surest(price);
    if (places[price] === undefined && other) {
      report.note(
        `The column ${labelOf(head, other.at)} was left out. If it is the ${price}, set ${option('columns', `${price}=${other.at + 1}`)}.`,
      );
    }
  }
  if (settings.mapping.volume) return;
  places.volume = chooseVolume(head, surest('volume'), places.close, report);
  places.tickVolume = surest('tickVolume')[0]?.at;
}

function choosePrice(head: Head, price: Role, choices: Candidate[], report: Report): number | undefined {
  const text = (at: number) => cellsOf(head, at).join('\n');
  if (choices.every(({ at }) => text(at) === text(choices[0].at))) return choices[0]?.at;
  const labels = listed(choices.map(({ at }) => head.names?.[at] ?? ''));
  // Charts of quoted markets show the middle, or else the bid.
  const side = ['mid', 'bid'].map((name) => choices.find(({ qualifier }) => qualifier === name)).find(Boolean);
  if (!side) throw refusal(`The ${price} could be any of ${labels}. ${askForColumns(head, `${price}=POSITION`)}`);
  report.note(`Of ${labels}, the ${side.qualifier} prices were read. ${option('columns', 'close=NAME')} picks others.`);
  return side.at;
}

function chooseVolume(head: Head, choices: Candidate[], close: number, report: Report): number | undefined {
  if (choices.length < 2) return choices[0]?.at;
  const [first, second, closes] = [choices[0].at, choices[1].at, close].map((at) =>
    cellsOf(head, at).map((cell) => roughNumber(cell)),
  );
  // Of a pair's two volumes, the one in the quote currency is about the other times the price.
  const isTurnover = (money: number[], units: number[]) =>
    shareOf(money, (amount, i) => Math.abs(amount - units[i] * closes[i]) <= 0.2 * amount) > 0.8;
  const [firstIs, secondIs] = [isTurnover(first, second), isTurnover(second, first)];
  if (firstIs !== secondIs) return choices[firstIs ? 1 : 0].at;
  report.note(
    `Several columns could be the volume, and ${labelOf(head, choices[0].at)} was read. ${option('columns', 'volume=NAME')} picks another.`,
  );
  return choices[0].at;
}
