import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { readBarFile } from '../../server/market/import/index.ts';

/** Credited in NOTICE.md. */
const SOURCES = {
  AAPL: 'node_modules/@observablehq/sample-datasets/aapl.csv',
  SPX: 'node_modules/vega-datasets/data/sp500-2000.csv',
};

/** Copies the real sample bars out of two dev dependencies, as JSON columns. */
export async function buildSamples(): Promise<void> {
  await mkdir('dist/samples', { recursive: true });
  for (const [symbol, file] of Object.entries(SOURCES)) {
    const { columns } = await readBarFile(await readFile(file));
    const plain = Object.entries(columns).map(([name, values]) => [name, [...values]]);
    await writeFile(`dist/samples/${symbol}.json`, JSON.stringify(Object.fromEntries(plain)));
  }
}
