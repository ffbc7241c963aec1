import { defineIndicator, type IndicatorDefinition } from '../../indicator.ts';
import { param } from '../../params.ts';
import type { Candles, Extent } from './scan.ts';

function specOf(name: string, description: string, { warmup }: Extent) {
  return {
    name,
    description,
    category: 'Patterns',
    valueType: 'NUMBER',
    outputs: { value: { plot: 'markers' } },
    warmup: () => warmup,
  } as const;
}

/** The registry entry of a pattern. */
export function definePattern(
  name: string,
  description: string,
  extent: Extent,
  find: (bars: Candles) => Float64Array,
): IndicatorDefinition {
  return defineIndicator({
    spec: specOf(name, description, extent),
    computeSeries: (_params, bars) => ({ value: find(bars) }),
  });
}

/** The registry entry of a pattern in which one candle reaches some way into another's body. */
export function definePenetratingPattern(
  name: string,
  description: string,
  extent: Extent,
  find: (bars: Candles, penetration: number) => Float64Array,
  usualPenetration: number,
): IndicatorDefinition {
  const penetration = param.float({
    default: usualPenetration,
    min: 0,
    description: "The depth into the first candle's body, as a fraction of it",
  });
  return defineIndicator({
    spec: { ...specOf(name, description, extent), params: { penetration } },
    computeSeries: (params, bars) => ({ value: find(bars, params.penetration) }),
  });
}
