import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'OUTSIDE_Z_SCORE',
    description: 'How unusual the latest value of an outside series is, in standard deviations',
    params: {
      // The sandbox has no network. Upload the series, or push its values through the API.
      series: param.series({ default: 'SYNTH_SENTIMENT', description: 'Sentiment, a funding rate, ...' }),
      period: param.integer({ default: 60, min: 2, description: 'Bars that it is compared with' }),
    },
    valueType: 'NUMBER',
    levels: [-2, 0, 2],
  },
  computeSeries(params, _bars, ctx) {
    return ta.zscore(ctx.series(params.series), params.period);
  },
});
