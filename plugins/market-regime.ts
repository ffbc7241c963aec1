import { defineIndicator, param, ta } from '@wickwork/sdk';
import { mean, standardDeviation } from 'simple-statistics';

export default defineIndicator({
  spec: {
    name: 'MARKET_REGIME',
    description: 'Rising, falling or ranging, by how far the mean return stands out from the noise',
    params: {
      period: param.integer({ default: 30, min: 5, max: 250, description: 'Returns in the window' }),
      threshold: param.float({ default: 1, min: 0, description: 'Standard errors that make a trend' }),
    },
    valueType: 'ENUM',
    labels: ['falling', 'ranging', 'rising'],
    outputs: { regime: { label: 'Regime', colors: ['#ef5350', '#9598a1', '#26a69a'] } },
  },
  computeSeries({ period, threshold }, bars) {
    const returns = Array.from(ta.pctChange(bars.close));
    const regime = returns.map((_, i) => {
      const window = returns.slice(Math.max(0, i + 1 - period), i + 1);
      if (window.length < period || window.some(Number.isNaN)) return null;
      const margin = (threshold * standardDeviation(window)) / Math.sqrt(period);
      const drift = mean(window);
      return drift > margin ? 'rising' : drift < -margin ? 'falling' : 'ranging';
    });
    return { regime };
  },
});
