import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'SUPER_SMOOTHER',
    description: 'John Ehlers’ two-pole filter: smooths like an average, with less lag',
    params: {
      period: param.integer({ default: 20, min: 2, description: 'Cycles shorter than this are filtered out' }),
      source: param.source(),
    },
    valueType: 'PRICE',
  },
  computeSeries(params, bars) {
    const price = bars[params.source];
    const angle = (Math.SQRT2 * Math.PI) / params.period;
    const first = 2 * Math.exp(-angle) * Math.cos(angle);
    const second = -Math.exp(-2 * angle);

    // `ago(n)` is this series' own value n bars ago, and NaN before its start.
    return ta.perBar(bars, (i, ago) => {
      const filtered = ((1 - first - second) * (price[i] + price[i - 1])) / 2 + first * ago(1) + second * ago(2);
      return Number.isNaN(filtered) ? price[i] : filtered;
    });
  },
});
