import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'SMOOTH_RSI',
    description: 'RSI, smoothed by a simple moving average',
    params: {
      period: param.integer({ default: 14, min: 2, description: 'Bars in the RSI' }),
      smooth: param.integer({ default: 3, min: 1, description: 'Bars in its average' }),
    },
    valueType: 'NUMBER',
    levels: [30, 70],
  },
  computeSeries(params, bars) {
    return ta.sma(ta.rsi(bars.close, params.period), params.smooth);
  },
});
