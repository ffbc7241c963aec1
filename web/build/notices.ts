import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGES = join(import.meta.dirname, '../../node_modules');

/** Vite's list holds the licences of imported code. These ship too: inside Monaco, or as the editor's types. */
const TEXTS = [
  'monaco-editor/ThirdPartyNotices.txt',
  '{simple-statistics,ml-matrix,date-fns,@types/d3-array}/LICENSE*',
];

/** The notice that lightweight-charts asks for is the head of its bundle. */
function chartNotice(): string {
  const bundle = readFileSync(join(PACKAGES, 'lightweight-charts/dist/lightweight-charts.production.mjs'), 'utf8');
  const head = bundle.slice(bundle.indexOf('TradingView'), bundle.indexOf('*/')).replaceAll(' * ', '');
  return `## Notice of lightweight-charts\n\n${head.trim()}\nhttps://www.tradingview.com/`;
}

/** Completes the file of licences that Vite writes. */
export function notices(fileName: string): Plugin {
  return {
    name: 'notices',
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const list = bundle[fileName];
        if (list?.type !== 'asset') return this.error(`Vite wrote no ${fileName}.`);
        const texts = globSync(TEXTS, { cwd: PACKAGES })
          .sort()
          .map((file) => `## ${file}\n\n${readFileSync(join(PACKAGES, file), 'utf8')}`);
        list.source = [list.source, chartNotice(), ...texts].join('\n\n');
      },
    },
  };
}
