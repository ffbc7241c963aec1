import { stampOf } from './clock.ts';
import { askForColumns, cellsOf, type Head } from './header.ts';
import type { Candidate } from './layout.ts';
import { roughNumber } from './numbers.ts';
import { countIn, dateKindOf, isWrittenDate } from './numeric-dates.ts';
import type { Settings } from './options.ts';
import { refusal } from './report.ts';
import { type Cell, isFilled, shareOf } from './table.ts';

/** Dates stand near one edge or the other, so a very wide file is only searched by heading beyond this. */
const MOST_SEARCHED = 100;

const isNamedWhen = ({ meaning }: Candidate) => meaning === 'date' || meaning === 'time';

export function chooseDateColumn(head: Head, free: Candidate[], settings: Settings, isOwn: boolean): number {
  // Under two rows of headings, a data frame names its dates in a third.
  const isNamedBelow = ({ at }: Candidate) =>
    head.otherHeadings.some((cells) => /^date(?:time)?$/i.test(String(cells[at])));
  const named = free.filter((column) => isNamedWhen(column) || isNamedBelow(column)).slice(0, MOST_SEARCHED);
  const searched = free.slice(0, MOST_SEARCHED);
  const isSpelledOut = (cell: Cell) => Number.isNaN(countIn(cell)) && isWrittenDate(cell);
  const choice =
    bestNamed(head, named, isOwn) ??
    searched.find(({ at }) => shareOf(cellsOf(head, at), isSpelledOut) >= 0.5) ??
    named[0] ??
    unnamedCount(head, searched, settings);
  if (choice) return choice.at;
  throw refusal(`The date column is missing. ${askForColumns(head, head.names ? 'date=NAME' : 'date=1,close=2')}`);
}

function bestNamed(head: Head, named: Candidate[], isOwn: boolean): Candidate | undefined {
  // A time of day such as 101010 can pass for a date, so it gives way to a column that is named as one.
  const isClock = ({ at, meaning }: Candidate) => meaning === 'time' && cellsOf(head, at).every(isClockNumber);
  const dated = named
    .filter(({ at }) => dateKindOf(cellsOf(head, at), isOwn && head.names?.[at] === 'date'))
    .filter((column) => !isClock(column) || named.length === 1);
  const plain = dated.filter(({ qualifier }) => qualifier === '');
  // Where a file has both a day and a timestamp, the one that tells its rows apart is the bar's date.
  const variety = ({ at }: Candidate) => new Set(cellsOf(head, at)).size;
  const rank = ({ meaning, rank = 0 }: Candidate) => rank + (meaning === 'time' ? 2.5 : 0);
  return (plain.length > 0 ? plain : dated).sort((a, b) => variety(b) - variety(a) || rank(a) - rank(b))[0];
}

/** A bare number could as well be a price or a volume, so it must come before them and behave as dates do. */
function unnamedCount(head: Head, free: Candidate[], settings: Settings): Candidate | undefined {
  const column = free.slice(0, 3).find(({ at }) => settings.numericDate || dateKindOf(cellsOf(head, at)));
  if (!column || column.meaning) return undefined;
  const cells = cellsOf(head, column.at);
  const isLong = column.at === 0 && cells.every((cell) => String(Math.trunc(countIn(cell))).length >= 8);
  return isLong || isSteady(cells) ? column : undefined;
}

/** Whether the numbers mostly go one way, as dates do and prices do not. */
function isSteady(cells: Cell[]): boolean {
  const counts = cells.map(countIn);
  const goes = (sign: number) => shareOf(counts, (count, i) => i === 0 || (count - counts[i - 1]) * sign >= 0) > 0.95;
  return goes(1) || goes(-1);
}

const isClockNumber = (cell: Cell) => /^(?:\d{1,6}|0[.,]\d+)$/.test(String(cell));

function isClockText(cell: Cell): boolean {
  const { day, clock } = stampOf(String(cell));
  return day === '' && clock !== undefined;
}

/** The column that adds a time of day to dates that have none. */
export function chooseTimeColumn(head: Head, date: number, free: Candidate[]): number | undefined {
  const dates = cellsOf(head, date);
  const kind = dateKindOf(dates);
  const lacksClock = (cell: Cell) => (kind === 'excel' ? countIn(cell) % 1 === 0 : !stampOf(String(cell)).clock);
  if (kind?.startsWith('epoch') || !dates.every(lacksClock)) return undefined;

  const holds = (at: number, test: (cell: Cell) => boolean) => shareOf(cellsOf(head, at).filter(isFilled), test) > 0.5;
  const named = free.find((column) => isNamedWhen(column) && holds(column.at, isClockText));
  const inDigits = free.find(({ at, meaning }) => meaning === 'time' && holds(at, isClockNumber));
  const next = free.find(({ at }) => at === date + 1);
  if (named || inDigits || !next) return (named ?? inDigits)?.at;
  if (holds(next.at, isClockText)) return next.at;
  if (head.names) return undefined;

  // Without a heading, digits are a time when the dates repeat or they cannot be the open.
  const digits = cellsOf(head, next.at).map(String);
  const areTimes = digits.every((cell) => /^[012]?\d(?:[0-5]\d){0,2}$|^[0-5]\d(?:[0-5]\d)?$/.test(cell));
  const prices = cellsOf(head, next.at + 1).map((cell) => roughNumber(cell));
  const isFar = (cell: string, i: number) => Math.abs(Math.log2(Number(cell) / prices[i])) > 2;
  const areNoPrices = digits.some((cell) => /^0\d/.test(cell)) || (head.width > next.at + 4 && digits.every(isFar));
  const isNeeded = new Set(dates).size < dates.length * 0.75 || areNoPrices;
  return areTimes && isNeeded && head.width > next.at + 1 ? next.at : undefined;
}
