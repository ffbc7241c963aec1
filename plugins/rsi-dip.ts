import { defineStrategy, param } from '@wickwork/sdk';

// A strategy on a custom indicator: save smooth-rsi.ts first.
export default defineStrategy({
  spec: {
    name: 'RSI_DIP',
    description: 'Buys when the smoothed RSI is oversold, and sells once it has recovered',
    params: {
      period: param.integer({ default: 14, min: 2, description: 'Bars in the RSI' }),
      low: param.float({ default: 30, min: 0, max: 100, description: 'Buy below this' }),
      high: param.float({ default: 60, min: 0, max: 100, description: 'Sell on rising through this' }),
      stop: param.float({ default: 0.1, min: 0.001, max: 1, description: 'Stop loss, as a fraction of the entry' }),
    },
    uses: ['SMOOTH_RSI'],
  },
  onBar(ctx) {
    const { period, low, high, stop } = ctx.params;
    const strength = ctx.run('SMOOTH_RSI', { period });
    if (ctx.position > 0) {
      if (strength.crossesOver(high)) ctx.close();
    } else if (strength.last < low) {
      ctx.buy({ equityFraction: 0.9 / ctx.symbols.length, lotSize: 1, stopLoss: { fraction: stop } });
    }
  },
});
