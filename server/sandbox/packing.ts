import type { ColumnName } from '@wickwork/sdk';
import { type Dataset, type Market, partsOf, type Table } from '@wickwork/sdk/engine';
import type { Program } from './program.ts';
import type { PackedDataset, PackedIndicator, PackedMarket, PackedTable } from './protocol.ts';

/** Lays out the columns of a task in one block. A table that several cases share is sent once. */
export class Block {
  readonly columns: Float64Array[] = [];
  /** The columns that some table has and that were left out. */
  readonly heldBack = new Set<ColumnName>();
  readonly #wanted: ReadonlySet<ColumnName> | undefined;
  readonly #packed = new Map<Table, PackedTable>();
  #length = 0;

  /** Without `wanted`, every column is sent. */
  constructor(wanted?: ReadonlySet<ColumnName>) {
    this.#wanted = wanted;
  }

  addDataset(data: Dataset): PackedDataset {
    return { ...this.addMarket(data), ...this.addOthers(data) };
  }

  addOthers(data: Pick<Dataset, 'symbols' | 'series'>): Pick<PackedDataset, 'symbols' | 'series'> {
    return {
      symbols: [...(data.symbols ?? [])].map(([symbol, market]) => [symbol, this.addMarket(market)]),
      series: [...(data.series ?? [])].map(([name, table]) => [name, this.#addTable(table)]),
    };
  }

  addMarket({ table, symbol, timeZone, step }: Market): PackedMarket {
    return { table: this.#addTable(table), symbol, timeZone, step };
  }

  #addTable(table: Table): PackedTable {
    const known = this.#packed.get(table);
    if (known) return known;
    const packed: PackedTable = { length: table.length, names: table.names, offsets: {} };
    for (const name of table.names) {
      if (this.#wanted?.has(name) === false) {
        this.heldBack.add(name);
        continue;
      }
      packed.offsets[name] = this.#length;
      this.columns.push(...partsOf(table, name));
      this.#length += table.length;
    }
    this.#packed.set(table, packed);
    return packed;
  }
}

/** `programs` must hold all that they use. */
export function packIndicators(programs: readonly Program[]): PackedIndicator[] {
  return programs.map(({ hash, spec, uses }) => ({ hash, spec, uses: packNames(uses, programs) }));
}

export function packNames(named: ReadonlyMap<string, Program>, programs: readonly Program[]): [string, number][] {
  return [...named].map(([key, program]) => [key, programs.indexOf(program)]);
}
