/** A channel around the price. */
export type Bands = { upper: Float64Array; middle: Float64Array; lower: Float64Array };

export const BAND_OUTPUTS = {
  upper: { label: 'Upper', fillTo: 'lower' },
  middle: { label: 'Middle' },
  lower: { label: 'Lower' },
} as const;

export type MacdLines = { macd: Float64Array; signal: Float64Array; histogram: Float64Array };

export const MACD_OUTPUTS = {
  macd: { label: 'MACD' },
  signal: { label: 'Signal' },
  histogram: { label: 'Histogram', plot: 'histogram' },
} as const;

export type StochasticLines = { k: Float64Array; d: Float64Array };

export const STOCHASTIC_OUTPUTS = { k: { label: '%K' }, d: { label: '%D' } } as const;
