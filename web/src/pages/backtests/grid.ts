import type { ParamInput, ParamSpec } from '@wickwork/sdk';
import type { SweepAxis } from '@wickwork/sdk/client';
import { INTERVALS, SOURCES } from '@wickwork/sdk/engine';

interface Range {
  from?: number;
  to?: number;
  step?: number;
}

/** An axis as its fields hold it: a range may be half typed. */
export type AxisDraft = readonly ParamInput[] | Range;

export const isList = (axis: AxisDraft): axis is readonly ParamInput[] => Array.isArray(axis);

/** 1, 2 or 5 times a power of ten, at most `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([5, 2, 1].find((factor) => factor * power <= size) ?? 1));
}

const tidy = (value: number) => Number(value.toPrecision(12));

/** Every choice of a param, or a few round steps to either side of its value. Nothing for one that takes free text. */
export function suggestAxis(spec: ParamSpec, value: ParamInput): AxisDraft | undefined {
  if (spec.type === 'BOOLEAN') return [false, true];
  if (spec.type === 'STRING') return spec.choices;
  if (spec.type === 'SOURCE') return SOURCES.filter((source) => source !== 'volume');
  if (spec.type === 'BAR_INTERVAL') return INTERVALS;
  if (spec.type !== 'INTEGER' && spec.type !== 'FLOAT') return undefined;

  const centre = Number(value);
  const step = Math.max(spec.type === 'INTEGER' ? 1 : 0, roundStep(Math.abs(centre) / 4 || 1));
  const { min = centre > 0 ? Number.MIN_VALUE : Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = spec;
  const near = [-3, -2, -1, 0, 1, 2, 3]
    .map((i) => tidy(centre + i * step))
    .filter((each) => each >= min && each <= max);
  return { from: near[0], to: near.at(-1), step };
}

export function lengthOf(axis: AxisDraft): number {
  if (isList(axis)) return axis.length;
  const { from = Number.NaN, to = Number.NaN, step = 0 } = axis;
  return to >= from && step > 0 ? Math.floor((to - from) / step + 1e-9) + 1 : 0;
}

export const isComplete = (axis: AxisDraft): axis is SweepAxis => lengthOf(axis) > 0;
