import { defineIndicator, ta } from '@wickwork/sdk';
import { runIndicator } from '@wickwork/sdk/testing';
import { describe, expect, it } from 'vitest';
import MaCrossover from '../../plugins/ma-crossover.ts';
import { barsOf, START } from '../support/bars.ts';

describe('runIndicator', () => {
  it('supplies other indicators, symbols and series', () => {
    const combined = defineIndicator({
      spec: {
        name: 'X',
        description: '',
        valueType: 'NUMBER',
        uses: ['MA_CROSSOVER'],
        symbols: ['SPX'],
        series: ['MOOD'],
      },
      computeSeries: (_, _bars, ctx) =>
        ta.add(
          ctx.run('MA_CROSSOVER', { fast: 1, slow: 2 }).value,
          ta.add(ctx.bars({ symbol: 'SPX' }).close, ctx.series('MOOD')),
        ),
    });
    const surroundings = {
      uses: [MaCrossover],
      symbols: { spx: barsOf([10, 20, 30]) },
      series: { mood: [{ date: START, value: 0.5 }] },
    };
    expect([...runIndicator(combined, barsOf([2, 1, 3]), {}, surroundings).outputs.value]).toEqual([
      Number.NaN,
      Number.NaN,
      31.5,
    ]);
  });

  it('checks params as a server does', () => {
    expect(() => runIndicator(MaCrossover, [], { fast: 0 })).toThrow(
      '"fast" of MA_CROSSOVER must be a whole number of at least 1',
    );
  });
});
