import { foldText } from './column-names.ts';

export const DAY_ORDERS = ['DMY', 'MDY', 'YMD'] as const;

export type DayOrder = (typeof DAY_ORDERS)[number];

/** Midnight (as if UTC) of a day that can be read one way only, or else of each order that gives a real day. */
export type DayReadings = number | Partial<Record<DayOrder, number>>;

const TOKENS = /\d+|\p{L}+/gu;
const LOCALES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'ru', 'pl', 'tr', 'sv'];
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'of', 'at', 'de', 'г', '年', '月', '日', '년', '월', '일'];

let calendarWords: Map<string, number> | undefined;

/** 1 to 12 for a month, 0 for a word that may stand in a date and says nothing, such as a weekday. */
function meaningOf(word: string): number | undefined {
  calendarWords ??= listCalendarWords();
  return calendarWords.get(word);
}

function listCalendarWords(): Map<string, number> {
  const words = new Map(FILLERS.map((word) => [foldText(word), 0]));
  for (const type of ['weekday', 'month'] as const) {
    for (const locale of LOCALES) {
      for (const width of ['short', 'long'] as const) {
        // Beside a day, a month takes the form that dates use, which differs in Russian and Polish.
        const beside = type === 'month' && width === 'long' ? 'numeric' : undefined;
        const format = new Intl.DateTimeFormat(locale, { [type]: width, day: beside, timeZone: 'UTC' });
        for (let i = 0; i < 12; i++) {
          const parts = format.formatToParts(type === 'month' ? Date.UTC(2001, i) : Date.UTC(2001, 0, i + 1));
          const name = foldText(parts.find((part) => part.type === type)?.value ?? '');
          for (const word of name.match(/\p{L}+/gu) ?? []) words.set(word, type === 'month' ? i + 1 : 0);
        }
      }
    }
  }
  return words.set('sept', 9).set('mrz', 3);
}

/** Reads the part of a date that names the day. Text that names none gives `undefined`. */
export function readingsOf(text: string): DayReadings | undefined {
  if (/[^\p{L}\d\s.,/'()-]/u.test(text)) return undefined;
  const numbers: string[] = [];
  let month = 0;
  for (const token of foldText(text).match(TOKENS) ?? []) {
    if (/\d/.test(token)) numbers.push(token);
    else {
      const meaning = /^[年月日]$/.test(token) ? 0 : meaningOf(token);
      if (meaning === undefined) return undefined;
      // The last one counts, because "mar." is also Tuesday in French, Spanish and Italian.
      month = meaning || month;
    }
  }
  if (month) return withMonthName(month, numbers, /^\d/.test(text));
  if (/^\d+$/.test(text)) return withoutSeparators(text);
  if (numbers.length === 2 && !/[.,\s]/.test(text)) {
    const [year, inYear] = numbers[0].length === 4 ? numbers : numbers.toReversed();
    return year.length === 4 ? midnight(year, inYear, '1') : undefined;
  }
  return numbers.length === 3 && !/\d,\d/.test(text) ? inEachOrder(numbers) : undefined;
}

function withMonthName(month: number, numbers: string[], startsWithNumber: boolean): DayReadings | undefined {
  const [first = '', second] = numbers;
  if (numbers.length === 1 && first.length === 4) return midnight(first, `${month}`, '1');
  if (numbers.length !== 2) return undefined;
  if (first.length === 4) return midnight(first, `${month}`, second);
  const yearLast = midnight(second, `${month}`, first);
  if (second.length === 4 || !startsWithNumber) return yearLast;
  return someOf({ DMY: yearLast, YMD: midnight(first, `${month}`, second) });
}

function withoutSeparators(digits: string): DayReadings | undefined {
  if (digits.length === 4) return midnight(digits, '1', '1');
  if (digits.length !== 6 && digits.length !== 8) return undefined;
  const yearFirst = digits.length === 8 ? midnight(digits.slice(0, 4), digits.slice(4, 6), digits.slice(6)) : undefined;
  return yearFirst ?? inEachOrder([digits.slice(0, 2), digits.slice(2, 4), digits.slice(4)]);
}

function inEachOrder([a, b, c]: string[]): DayReadings | undefined {
  if (a.length === 4) return midnight(a, b, c);
  return someOf({ DMY: midnight(c, b, a), MDY: midnight(c, a, b), YMD: midnight(a, b, c) });
}

function someOf(readings: Exclude<DayReadings, number>): DayReadings | undefined {
  return Object.values(readings).some((day) => day !== undefined) ? readings : undefined;
}

function midnight(yearText: string, monthText: string, dayText: string): number | undefined {
  if ((yearText.length !== 2 && yearText.length !== 4) || monthText.length > 2 || dayText.length > 2) return undefined;
  const [year, month, day] = [fullYear(yearText), Number(monthText), Number(dayText)];
  if (year < 1000 || month < 1 || month > 12 || day < 1) return undefined;
  const time = Date.UTC(year, month - 1, day);
  return time < Date.UTC(year, month) ? time : undefined;
}

/** Bars are history, so a two-digit year is the latest that is not beyond next year. */
function fullYear(text: string): number {
  if (text.length === 4) return Number(text);
  const year = 2000 + Number(text);
  return year > new Date().getUTCFullYear() + 1 ? year - 100 : year;
}

/** How a day is written, such as `DD.MM.YYYY`. */
export function patternOf(text: string, order: DayOrder | undefined): string {
  const isFixed = typeof readingsOf(text) === 'number';
  if (/^\d{6,8}$/.test(text)) {
    const year = 'Y'.repeat(text.length - 4);
    return [...(isFixed ? 'YMD' : (order ?? 'YMD'))].map((field) => (field === 'Y' ? year : field + field)).join('');
  }
  const isMonth = (token: string) => /^\p{L}{3}/u.test(token) && Boolean(meaningOf(foldText(token)));
  const tokens = text.match(TOKENS) ?? [];
  const numbers = tokens.filter((token) => /\d/.test(token));
  const isNamed = tokens.some(isMonth);
  const fixedOrder = numbers[0]?.length === 4 ? 'YMD' : numbers.length === (isNamed ? 1 : 2) ? 'MY' : 'DMY';
  const fields = [...(isFixed ? fixedOrder : (order ?? 'YMD'))].filter((field) => !(isNamed && field === 'M'));
  return text.replace(TOKENS, (token) => {
    if (!/\d/.test(token)) return isMonth(token) ? 'MMM' : token;
    const field = fields.shift() ?? '';
    return field.repeat(field === 'Y' ? token.length : 2);
  });
}
