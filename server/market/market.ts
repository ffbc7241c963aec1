import type { AuditLog } from '../accounts/audit-log.ts';
import type { Database } from '../db/database.ts';
import { Importer } from './importer.ts';
import type { Parser } from './parser.ts';
import { type SymbolKind, SymbolStore } from './symbol-store.ts';
import { SymbolWriter } from './symbol-writer.ts';
import { Symbols } from './symbols.ts';

/** One kind of dated data: reading it, changing it and importing files of it. */
export interface Shelf {
  reader: Symbols;
  writer: SymbolWriter;
  importer: Importer;
}

/** Price bars, and outside data. An outside series is stored as a symbol that has only closes. */
export interface MarketData {
  symbols: Shelf;
  series: Shelf;
}

export function openMarket(db: Database, audit: AuditLog, parser: Parser): MarketData {
  const store = new SymbolStore(db);
  const shelf = (kind: SymbolKind): Shelf => {
    const reader = new Symbols(kind, db, store);
    const writer = new SymbolWriter(reader, db, store, audit);
    return { reader, writer, importer: new Importer(kind, parser, writer) };
  };
  return { symbols: shelf('bars'), series: shelf('series') };
}
