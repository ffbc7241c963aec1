import { show } from '@wickwork/sdk/engine';
import { refusalAt } from '../report.ts';

/** Where a value stands in the text, with its key if it is a member of an object. */
export interface Span {
  start: number;
  end: number;
  key?: string;
}

const LONGEST_RECORD = 100_000;
const DEEPEST = 100;
const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');
const BETWEEN_VALUES = /(?:\s+|\/\/.*|```.*){0,100}/y;
const BARE_VALUE = /[^\s,:[\]{}"]+/y;

/**
 * Walks JSON without building it. `JSON.parse` on a whole file would hold an object for every bar,
 * so this only finds where values start and end, and each record is parsed when it is needed.
 */
export class JsonText {
  readonly text: string;
  /** The ends of long values by their starts, so that each level of nesting does not search for them again. */
  readonly #ends = new Map<number, number>();
  #counted = { at: 0, line: 1 };

  constructor(text: string) {
    this.text = text;
  }

  isArray(span: Span): boolean {
    return this.text[span.start] === '[';
  }

  isObject(span: Span): boolean {
    return this.text[span.start] === '{';
  }

  isNested(span: Span): boolean {
    return this.isArray(span) || this.isObject(span);
  }

  /** The items of an array or the members of an object. With no parent, the values at the top of the text. */
  *childrenOf(parent?: Span): Generator<Span> {
    const stop = parent ? parent.end - 1 : this.text.length;
    const hasKeys = parent !== undefined && this.isObject(parent);
    let at = this.#skip(parent ? parent.start + 1 : 0);
    while (at < stop) {
      let key: string | undefined;
      if (hasKeys) {
        const end = this.#endOf(at);
        key = String(this.parse({ start: at, end }));
        at = this.#skip(end);
        if (this.text[at] !== ':') throw this.#invalid(at);
        at = this.#skip(at + 1);
      }
      const end = this.#endOf(at);
      yield { start: at, end, key };
      at = this.#skip(end);
      if (this.text[at] === ',') at = this.#skip(at + 1);
      else if (parent && at < stop) throw this.#invalid(at);
    }
  }

  parse({ start, end }: Span): unknown {
    if (end - start > LONGEST_RECORD) throw this.#invalid(start, 'a value is too long to be a bar');
    const source = this.text.slice(start, end);
    try {
      return JSON.parse(source);
    } catch {
      try {
        // Python writes NaN and Infinity bare, and people leave a comma after the last item.
        return JSON.parse(
          source.replace(/(?<!["\w-])(?:NaN|-?Infinity)\b/g, '"$&"').replace(/,(?=\s{0,100}[\]}])/g, ''),
        );
      } catch {
        throw this.#invalid(start);
      }
    }
  }

  /** Quick when asked in rising order. */
  lineAt(at: number): number {
    let { at: from, line } = at < this.#counted.at ? { at: 0, line: 1 } : this.#counted;
    for (; from < at; from++) if (this.text.charCodeAt(from) === 10) line++;
    this.#counted = { at, line };
    return line;
  }

  #skip(at: number): number {
    BETWEEN_VALUES.lastIndex = at;
    return BETWEEN_VALUES.test(this.text) ? BETWEEN_VALUES.lastIndex : at;
  }

  #endOf(start: number): number {
    const { text } = this;
    if (!'[{"'.includes(text[start])) {
      BARE_VALUE.lastIndex = start;
      if (BARE_VALUE.test(text)) return BARE_VALUE.lastIndex;
      throw this.#invalid(start);
    }
    const known = this.#ends.get(start);
    if (known) return known;
    const opened: number[] = [];
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        if (opened.push(at) > DEEPEST) throw this.#invalid(at, 'the JSON is nested too deeply to hold bars');
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        const from = opened.pop() ?? at;
        if (at - from > LONGEST_RECORD) this.#ends.set(from, at + 1);
      }
      if (opened.length === 0 && at < text.length) return at + 1;
    }
    throw this.#invalid(start, 'the JSON that starts here never ends, so the file may have been cut short');
  }

  #invalid(at: number, problem = 'this is not valid JSON'): Error {
    const line = this.lineAt(at);
    const column = at === 0 ? 1 : at - this.text.lastIndexOf('\n', at - 1);
    return refusalAt(line, `Line ${line}: ${problem}: ${show(this.text.slice(at, at + 100))}.`, column);
  }
}
