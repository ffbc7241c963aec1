import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'HIGHER_TIMEFRAME_TREND',
    description: 'An average of a higher timeframe’s closed bars, and whether that timeframe is above it',
    params: {
      // With `resample: false` the indicator's own bars stay as they are.
      timeframe: param.barInterval({ default: '1w', resample: false, description: 'The higher timeframe' }),
      period: param.integer({ default: 10, min: 2, description: 'Its bars in the average' }),
    },
    valueType: 'PRICE',
    outputs: {
      average: { label: 'Average', plot: 'step' },
      uptrend: { label: 'Uptrend', valueType: 'BOOLEAN', plot: 'none' },
    },
  },
  computeSeries(params, _bars, ctx) {
    const higher = ctx.bars({ interval: params.timeframe });
    // Compute on the higher timeframe's own bars, then line the result up with ours.
    const average = higher.align(ta.ema(higher.own.close, params.period));
    const uptrend = ta.perBar(average, (i) => (Number.isNaN(average[i]) ? null : higher.close[i] > average[i]));
    return { average, uptrend };
  },
});
