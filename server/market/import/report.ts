import { WickworkError } from '@wickwork/sdk';
import type { ImportWarning } from '@wickwork/sdk/client';
import { show } from '@wickwork/sdk/engine';
import { type ImportOptions, LONGEST_VALUE } from './options.ts';
import type { Table } from './table.ts';

const MOST_WARNINGS = 100;
const MOST_LISTED = 20;

type Remedies = WickworkError['remedies'];

export const refusal = (message: string, remedies?: Remedies) =>
  new WickworkError('INVALID_BARS', message, { remedies });

export function refusalAt(line: number, message: string, column = 1, remedies?: Remedies): WickworkError {
  return new WickworkError('INVALID_BARS', message, { diagnostics: [{ line, column, message }], remedies });
}

/** The values of an option that would each settle a refusal, as many as a message lists. */
export function remediesOf(option: keyof ImportOptions, values: readonly string[]): Remedies {
  const usable = values.slice(0, MOST_LISTED).filter((value) => value !== '' && value.length <= LONGEST_VALUE);
  return usable.length > 0 ? usable.map((value) => ({ option, value })) : undefined;
}

/** An option as both the API and the command line spell it. */
export function option(name: string, value: string): string {
  return `${name}=${value} (--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${value})`;
}

/** Names from the file, quoted and cut short. */
export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(show).join(', ') + more;
}

/** What the user is told about one file: warnings, and refusals that point at a row. */
export class Report {
  unit: Table['unit'] = 'line';
  readonly #aboutFile: ImportWarning[] = [];
  readonly #aboutRows: { line: number; text: string }[] = [];
  #unlisted = 0;

  /** A choice or a fault that concerns the whole file. These come first, and are never left out. */
  note(message: string, line?: number): void {
    this.#aboutFile.push(this.#warning(message, line));
  }

  /** The text is only made while there is room for it, since a file can have a million bad rows. */
  warn(line: number, text: () => string): void {
    if (this.#aboutRows.length < MOST_WARNINGS) this.#aboutRows.push({ line, text: text() });
    else this.#unlisted++;
  }

  /** `column` counts from 0. */
  refusal(line: number, text: string, column = 0, remedies?: Remedies): WickworkError {
    const message = this.#placed(line, text);
    return this.unit === 'record' ? refusal(message, remedies) : refusalAt(line, message, column + 1, remedies);
  }

  get warnings(): ImportWarning[] {
    const rows = this.#aboutRows.toSorted((a, b) => a.line - b.line);
    return [
      ...this.#aboutFile,
      ...rows.map(({ line, text }) => this.#warning(this.#placed(line, text), line)),
      ...(this.#unlisted > 0 ? [{ message: `And ${this.#unlisted} more not listed here.` }] : []),
    ];
  }

  #placed(line: number, text: string): string {
    return `${this.unit[0].toUpperCase()}${this.unit.slice(1)} ${line}: ${text}`;
  }

  #warning(message: string, line?: number): ImportWarning {
    return line === undefined || this.unit === 'record' ? { message } : { line, message };
  }
}
