import { type FloatParam, type IntegerParam, param, type StringParam } from '../params.ts';
import { MA_TYPES, type MaType } from './ma-types.ts';

const LONGEST_PERIOD = 2_000_000;

/** A number of bars. */
export function period(bars: number, description = 'The number of bars', min = 1): IntegerParam {
  return param.integer({ default: bars, min, max: LONGEST_PERIOD, description });
}

/** A kind of moving average. */
export function maType(type: MaType, description = 'The kind of moving average'): StringParam<MaType> {
  return param.string({ default: type, choices: MA_TYPES, description });
}

/** How many deviations or ranges wide something is. */
export function multiplier(times: number, description: string): FloatParam {
  return param.float({ default: times, min: 0, max: 1000, description });
}

/** A share from 0 to 1. */
export function fraction(share: number, description: string): FloatParam {
  return param.float({ default: share, min: 0, max: 1, description });
}

/** A number of standard deviations. As in TA-Lib, it may be negative. */
export function deviations(times: number, description: string): FloatParam {
  return { ...multiplier(times, description), min: -1000 };
}
