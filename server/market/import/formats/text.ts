import { isUtf8 } from 'node:buffer';
import { countMeanings } from '../column-names.ts';
import { refusalAt } from '../report.ts';

const CODE_PAGES = [
  'windows-1252',
  'windows-1251',
  'windows-1250',
  'windows-1254',
  'gbk',
  'shift_jis',
  'big5',
  'euc-kr',
];
const START = 4096;
const CHUNK = 64 * 1024;
const LONGEST_LINE = 100_000;

/** A byte-order mark outranks the option, which outranks the content. */
export function encodingOf(bytes: Uint8Array, given: string | undefined): string {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (given) return given;
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  if (b && d && a === 0 && c === 0) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // Digits are the same in every code page, so the right one is the one in which the headings make sense.
  const scores = CODE_PAGES.map((page) => countMeanings(startOf(bytes, page).split(/[,;|\t\r\n]/)));
  return CODE_PAGES[scores.indexOf(Math.max(...scores))];
}

export function startOf(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes.subarray(0, START));
}

/** The lines of a text, whatever mix of line ends it has, decoded a chunk at a time. */
export function* linesOf(bytes: Uint8Array, encoding: string, onProgress?: (share: number) => void): Generator<string> {
  const decoder = new TextDecoder(encoding);
  let count = 0;
  let rest = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    if (at % (16 * CHUNK) === 0) onProgress?.(at / bytes.length);
    const isLast = at + CHUNK >= bytes.length;
    const text = rest + decoder.decode(bytes.subarray(at, at + CHUNK), { stream: !isLast });
    // A carriage return at the end may be half of a line end.
    const held = !isLast && text.endsWith('\r') ? '\r' : '';
    const lines = text.includes('\r') ? text.slice(0, text.length - held.length).split(/\r\n?|\n/) : text.split('\n');
    rest = isLast ? '' : lines.pop() + held;
    yield* lines;
    count += lines.length;
    if (rest.length > LONGEST_LINE) {
      throw refusalAt(count + 1, `Line ${count + 1} has over ${LONGEST_LINE} characters, which is too long for a bar.`);
    }
  }
}
