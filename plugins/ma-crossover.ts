import { type Bars, type DatedValue, Indicator, type IndicatorSpec, type ParamsOf, param, ta } from '@wickwork/sdk';

const spec = {
  name: 'MA_CROSSOVER',
  description: 'True on the bar where the fast average crosses above the slow one',
  params: {
    fast: param.integer({ default: 10, min: 1, description: 'Bars in the fast average' }),
    slow: param.integer({ default: 30, min: 2, description: 'Bars in the slow average' }),
  },
  valueType: 'BOOLEAN',
} satisfies IndicatorSpec;

// The class form, giving dated values: bars that are left out have no value.
export default class MaCrossover extends Indicator {
  getIndicatorSpec() {
    return spec;
  }

  computeSeries(params: ParamsOf<typeof spec>, bars: Bars): DatedValue<boolean>[] {
    const lead = ta.sub(ta.sma(bars.close, params.fast), ta.sma(bars.close, params.slow));
    const signals: DatedValue<boolean>[] = [];
    for (let i = 1; i < bars.length; i++) {
      if (Number.isNaN(lead[i - 1]) || Number.isNaN(lead[i])) continue;
      signals.push({ date: bars[i].date, value: lead[i - 1] <= 0 && lead[i] > 0 });
    }
    return signals;
  }
}
