import { defineIndicator, param, ta } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    name: 'RELATIVE_STRENGTH',
    description: 'How much more than a benchmark the symbol has returned',
    params: {
      // A symbol param declares the other symbol, and lets each caller choose it.
      benchmark: param.symbol({ default: 'SPX', description: 'The symbol to compare with' }),
      period: param.integer({ default: 63, min: 1, description: 'Bars that the returns are taken over' }),
    },
    valueType: 'PERCENT',
    outputs: { value: { label: 'Against the benchmark', plot: 'histogram' } },
  },
  computeSeries(params, bars, ctx) {
    const benchmark = ctx.bars({ symbol: params.benchmark });
    return { value: ta.pctChange(ta.div(bars.close, benchmark.close), params.period) };
  },
});
