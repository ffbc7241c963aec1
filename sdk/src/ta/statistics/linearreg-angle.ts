import type { Values } from '../../bars.ts';
import { defineIndicator } from '../../indicator.ts';
import { param } from '../../params.ts';
import { checkPeriods, toSeries } from '../arguments.ts';
import { rollingSlope } from '../kernels/rolling.ts';
import { period } from '../param-builders.ts';

/**
 * Linear Regression Angle: the slope of the best straight line, in degrees.
 *
 *     angle = atan(slope)
 *
 * A rise of one unit of price in a bar is 45 degrees, so the angle depends on the scale of prices. A flat window
 * gives 0.
 */
export function linearRegAngle(values: Values, period = 14): Float64Array {
  checkPeriods('linearRegAngle', { period });
  return rollingSlope(toSeries('linearRegAngle', values), period).map((slope) => (Math.atan(slope) * 180) / Math.PI);
}

export const LINEARREG_ANGLE = defineIndicator({
  spec: {
    name: 'LINEARREG_ANGLE',
    description: 'Linear Regression Angle',
    category: 'Statistics',
    params: { period: period(14), source: param.source() },
    valueType: 'NUMBER',
    levels: [0],
    warmup: (params) => params.period - 1,
  },
  computeSeries: (params, bars) => linearRegAngle(bars[params.source], params.period),
});
