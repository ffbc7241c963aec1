import type { BarInput, Columns } from '@wickwork/sdk';
import type { ImportResult } from '@wickwork/sdk/client';
import { tableOf } from '@wickwork/sdk/engine';
import type { Caller } from '../accounts/caller.ts';
import type { ImportOptions } from './import/index.ts';
import type { Bytes, Parser } from './parser.ts';
import type { SymbolKind } from './symbol-store.ts';
import type { SymbolWriter } from './symbol-writer.ts';

const SAMPLE_ROWS = 5;

export interface Upload extends ImportOptions {
  /** Reads the file and stores nothing. */
  dryRun?: boolean;
}

/** Takes a file from its bytes into a symbol, or an outside series. A file that is refused stores nothing. */
export class Importer {
  readonly #kind: SymbolKind;
  readonly #parser: Parser;
  readonly #writer: SymbolWriter;

  constructor(kind: SymbolKind, parser: Parser, writer: SymbolWriter) {
    this.#kind = kind;
    this.#parser = parser;
    this.#writer = writer;
  }

  async import(
    caller: Caller,
    name: string,
    file: Bytes,
    { dryRun, ...options }: Upload,
    onProgress?: (share: number) => void,
  ): Promise<ImportResult> {
    this.#writer.checkName(name);
    const { columns, warnings, understood } = await this.#parser.parse(
      caller.name,
      file,
      { as: this.#kind, options },
      onProgress,
    );
    const count = columns.date.length;
    const total = dryRun ? count : this.#writer.merge(caller, name, columns, options.timeZone || undefined).count;
    return {
      count,
      total,
      warnings,
      understood,
      firstDate: columns.date[0],
      lastDate: columns.date[count - 1],
      sample: sampleOf(columns),
    };
  }
}

function sampleOf(columns: Columns): BarInput[] {
  const { length, names, column } = tableOf(columns);
  const shown = Math.min(length, 2 * SAMPLE_ROWS);
  const rows = Array.from({ length: shown }, (_, i) => (i < SAMPLE_ROWS ? i : length - shown + i));
  return rows.map((row) => Object.fromEntries(names.map((name) => [name, column(name)[row]])));
}
