import { type Cell, hasDigit } from './table.ts';

export type DecimalMark = '.' | ',';

const NO_VALUE = /^(?:|[-–—.?]+|null|nil|none|nan|nat|n\/?[ad]|n\.a\.|#n\/a|#nv|<na>|\\n|undefined)$/i;

/** Suffixes as powers of ten, so that 4.10M is read as the exact 4.10e6. */
const SUFFIXES = new Map(
  Object.entries({ k: 3, m: 6, mn: 6, mio: 6, b: 9, bn: 9, mrd: 9, t: 12, 万: 4, 萬: 4, 亿: 8, 億: 8 }),
);

const CURRENCY = /^[A-Z]{0,2}\p{Sc}|\p{Sc}$|^(?:[A-Z]{3} |Rs\.?)| (?:[A-Z]{3}|zł|kr\.?)$|[円元원]$/u;
const PARTS = /^([+-]?) ?([\d.,][\d.,' ]*?)(?:[eE]([+-]?\d{1,3})| ?(\p{L}{1,3})\.?)?$/u;
const WHOLE = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{2,3})*[,' ]\d{3})$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{2,3})*[.' ]\d{3})$/,
};
const [DOLLAR, COMMA, POINT, ZERO] = [...'$,.0'].map((character) => character.charCodeAt(0));
const LONGEST_NUMBER = 80;
const EXACT_POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Whether the cell is empty or says so, as `null` and `N/A` do. */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && NO_VALUE.test(cell);
}

/** A finite number, or `NaN`. */
export function readNumber(cell: Cell, decimal: DecimalMark): number {
  const value = typeof cell === 'number' ? cell : (readPlain(cell, decimal) ?? readDressed(cell, decimal));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Whether it is a number, or a percentage, under either decimal mark. */
export function isNumber(cell: Cell): boolean {
  return hasDigit(cell) && !Number.isNaN(roughNumber(cell));
}

/** The cell's value before the decimal mark is known, for telling columns apart. */
export function roughNumber(cell: Cell, likely: DecimalMark = '.'): number {
  const value = readNumber(withoutPercent(cell), likely);
  return Number.isNaN(value) ? readNumber(withoutPercent(cell), likely === '.' ? ',' : '.') : value;
}

export function withoutPercent(cell: Cell): Cell {
  return typeof cell === 'string' && cell.endsWith('%') ? cell.slice(0, -1).trimEnd() : cell;
}

/** The decimal mark that a cell proves, `either` for one like 1,234 whose value depends on it, else nothing. */
export function markOf(cell: Cell): DecimalMark | 'either' | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  const withPoint = !Number.isNaN(readNumber(withoutPercent(cell), '.'));
  const withComma = !Number.isNaN(readNumber(withoutPercent(cell), ','));
  if (withPoint === withComma) return withPoint ? 'either' : undefined;
  return withPoint ? '.' : ',';
}

/**
 * Digits, perhaps in groups of three, and a decimal mark: nearly every cell.
 * Up to 15 digits and a power of ten are both exact as doubles, so their quotient is correctly rounded.
 */
function readPlain(text: string, decimal: DecimalMark): number | undefined {
  const mark = decimal === '.' ? POINT : COMMA;
  const grouping = decimal === '.' ? COMMA : POINT;
  const start = text.charCodeAt(0) === DOLLAR ? 1 : 0;
  let digits = 0;
  let count = 0;
  let wholeCount = -1;
  let groupEnd = -1;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      count++;
    } else if (wholeCount >= 0) return undefined;
    else if (code === mark) wholeCount = count;
    else if (code === grouping && (groupEnd < 0 ? count <= 3 && text.charCodeAt(start) > ZERO : count === groupEnd)) {
      groupEnd = count + 3;
    } else return undefined;
  }
  if (wholeCount < 0) wholeCount = count;
  if (count === 0) return Number.NaN;
  if (groupEnd >= 0 && groupEnd !== wholeCount) return undefined;
  if (count <= 15) return digits / EXACT_POWERS[count - wholeCount];
  return groupEnd < 0 ? Number(text.slice(start).replace(',', '.')) : undefined;
}

/** A number with any of: a sign or accountants' brackets, a currency, grouped digits, an exponent or a suffix. */
function readDressed(cell: string, decimal: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  const parts = PARTS.exec(cell) ?? PARTS.exec(undressed(cell));
  if (!parts) return Number.NaN;
  const [, sign, body, exponent, suffix] = parts;
  if (suffix && !SUFFIXES.has(suffix.toLowerCase())) {
    const bare = undressed(cell);
    return bare === cell ? Number.NaN : readDressed(bare, decimal);
  }
  const [whole, fraction = '', extra] = body.split(decimal);
  if (extra !== undefined || !WHOLE[decimal].test(whole) || /\D/.test(fraction)) return Number.NaN;
  const power = suffix ? SUFFIXES.get(suffix.toLowerCase()) : (exponent ?? 0);
  return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${power}`);
}

function undressed(cell: string): string {
  const text = cell
    .normalize('NFKC')
    .replace(/[−–]/, '-')
    .replaceAll('’', "'")
    .replace(/^'|\p{Cf}/gu, '')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^(\d.*)-$/, '-$1');
  const sign = /^[+-]?/.exec(text)?.[0] ?? '';
  return sign + text.slice(sign.length).replace(CURRENCY, '').trim();
}
