import type { ColumnName, IndicatorDefinition } from '@wickwork/sdk';
import {
  builtInNames,
  type Dataset,
  findBuiltIn,
  lazyTable,
  type Market,
  type Runnable,
  type Scope,
  type Table,
} from '@wickwork/sdk/engine';
import type { PackedDataset, PackedIndicator, PackedMarket, PackedTable } from '../protocol.ts';
import { loadPlugin } from './modules.ts';

/** Reads a task's columns out of its block, and notes which were asked for. Plugins get copies, never the block. */
export class BlockReader {
  readonly read = new Set<ColumnName>();
  /** Whether a column was asked for that the server had held back. The task must then be sent again. */
  lacking = false;
  readonly #values: Float64Array;

  constructor(block: ArrayBuffer) {
    this.#values = new Float64Array(block);
  }

  dataset(packed: PackedDataset): Dataset {
    return { ...this.market(packed), ...this.others(packed) };
  }

  others(packed: Pick<PackedDataset, 'symbols' | 'series'>): Required<Pick<Dataset, 'symbols' | 'series'>> {
    return {
      symbols: new Map(packed.symbols.map(([symbol, market]) => [symbol, this.market(market)])),
      series: new Map(packed.series.map(([name, table]) => [name, this.#table(table)])),
    };
  }

  market({ table, symbol, timeZone, step }: PackedMarket): Market {
    return { table: this.#table(table), symbol, timeZone, step };
  }

  #table({ length, names, offsets }: PackedTable): Table {
    return lazyTable(length, names, (name) => {
      this.read.add(name);
      const offset = offsets[name];
      if (offset !== undefined) return this.#values.subarray(offset, offset + length);
      this.lacking = true;
      throw new RangeError(`The ${name} column has not been sent.`);
    });
  }
}

export function unpackIndicators(packed: readonly PackedIndicator[]): Runnable[] {
  const indicators = packed.map(({ hash, spec }) => ({
    spec,
    builtIn: false,
    // Its shape was checked when it was saved, and the engine checks what it returns.
    load: () => loadPlugin(hash) as unknown as IndicatorDefinition,
    uses: new Map<string, Runnable>(),
  }));
  for (const [index, { uses }] of packed.entries())
    for (const [key, used] of uses) indicators[index].uses.set(key, indicators[used]);
  return indicators;
}

export function scopeOf(names: readonly [string, number][], indicators: readonly Runnable[]): Scope {
  return { custom: new Map(names.map(([key, index]) => [key, indicators[index]])), findBuiltIn, builtInNames };
}
