import { defineStrategy, param } from '@wickwork/sdk';

export default defineStrategy({
  spec: {
    name: 'TWO_AVERAGES',
    description: 'Buys when the fast average crosses above the slow one, and sells when it crosses back',
    params: {
      fast: param.integer({ default: 20, min: 2, description: 'Bars in the fast average' }),
      slow: param.integer({ default: 50, min: 2, description: 'Bars in the slow average' }),
    },
  },
  onBar(ctx) {
    const fast = ctx.run('SMA', { period: ctx.params.fast });
    const slow = ctx.run('SMA', { period: ctx.params.slow });
    if (ctx.position === 0 && fast.crossesOver(slow)) ctx.buy({ equityFraction: 0.9 / ctx.symbols.length });
    if (ctx.position > 0 && fast.crossesUnder(slow)) ctx.close();
  },
});
