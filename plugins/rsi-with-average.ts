import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'RSI_WITH_AVERAGE',
    description: 'RSI and its own moving average, as two outputs',
    params: {
      period: param.integer({ default: 14, min: 2, description: 'Bars in the RSI' }),
      average: param.integer({ default: 9, min: 1, description: 'Bars in its average' }),
      source: param.source(),
    },
    valueType: 'NUMBER',
    outputs: {
      rsi: { label: 'RSI', color: '#7e57c2' },
      average: { label: 'Average', color: '#f59e0b' },
    },
    levels: [30, 70],
    warmup: (params) => params.period + params.average - 1,
  },
  computeSeries(params, bars) {
    const rsi = ta.rsi(bars[params.source], params.period);
    return { rsi, average: ta.sma(rsi, params.average) };
  },
});
