import { readFileSync } from 'node:fs';
import type { Columns } from '@wickwork/sdk';
import { DAY, INTERVAL_MS, readBars } from '@wickwork/sdk/engine';
import { built } from '../paths.ts';
import type { SymbolKind } from './symbol-store.ts';
import { evenDates, syntheticBars, syntheticSeries, weekdays } from './synthetic.ts';

/** Read-only data that ships with Wickwork. It is not in the database. */
export interface Sample {
  kind: SymbolKind;
  name: string;
  description: string;
  load(): Columns;
}

function real(name: string, description: string): Sample {
  return {
    kind: 'bars',
    name,
    description,
    load: () => readBars(JSON.parse(readFileSync(built('samples', `${name}.json`), 'utf8'))),
  };
}

/** The daily ones cover the same years as AAPL, so that they can be compared with it. */
const dailyDates = () => weekdays(1305, Date.UTC(2013, 4, 13));

function synthetic(name: string, what: string, seed: number, dates: () => Float64Array): Sample {
  return {
    kind: 'bars',
    name,
    description: `Synthetic: invented ${what} bars`,
    load: () => syntheticBars(dates(), seed),
  };
}

export const SAMPLES: readonly Sample[] = [
  real('AAPL', 'Apple, daily, 2013 to 2018 (Yahoo Finance, through Observable’s sample datasets)'),
  real('SPX', 'The S&P 500, daily, 2000 to 2020 (Yahoo Finance, through vega-datasets)'),
  ...['A', 'B', 'C', 'D', 'E', 'F'].map((letter, i) => synthetic(`SYNTH_${letter}`, 'daily', i + 1, dailyDates)),
  synthetic('SYNTH_15M', '15-minute', 15, () => evenDates(60 * 96, INTERVAL_MS['15m'], Date.UTC(2018, 2, 12))),
  synthetic('SYNTH_1M', 'one-minute', 16, () => evenDates(5 * 1440, INTERVAL_MS['1m'], Date.UTC(2018, 4, 7))),
  {
    kind: 'series',
    name: 'SYNTH_SENTIMENT',
    description: 'Synthetic: an invented daily score from -1 to 1',
    load: () => syntheticSeries(evenDates(1826, DAY, Date.UTC(2013, 4, 13)), 17),
  },
];
