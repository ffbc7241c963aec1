import type { IndicatorInfo, ParamSpec } from '@wickwork/sdk';
import type { Dataset, ResolvedParams } from '@wickwork/sdk/engine';
import type { Case, CaseResult, Computed } from '../sandbox/sandbox.ts';

/** An indicator under check. */
export interface Subject {
  spec: IndicatorInfo;
  defaults: ResolvedParams;
  /** Runs cases for about `budgetMs`. Those that it did not get to are `undefined`. */
  run(cases: readonly Case[], budgetMs: number): Promise<(CaseResult | undefined)[]>;
}

/** A run with the default params that went well, for the checks to compare with. */
export interface Baseline {
  /** The name of the sample symbol. */
  sample: string;
  data: Dataset;
  result: Computed;
}

/** How long one check may keep a slow plugin running. A quick one needs a small part of it. */
export const BUDGET_MS = 1000;

export function succeeded(result: CaseResult | undefined): result is Computed {
  return result !== undefined && 'outputs' in result;
}

/** Whether two values agree to within `tolerance` of the larger of them and `scale`. No value agrees with no value. */
export function agree(a: number, b: number, tolerance: number, scale = 0): boolean {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) && Number.isNaN(b);
  return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b), scale);
}

/** The index of a column's first value, or -1 when it has none. */
export function firstValueIn(values: Float64Array): number {
  return values.findIndex((value) => !Number.isNaN(value));
}

/** The median size of a column's values: what "small" is measured against. */
export function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  return sizes.sort()[sizes.length >> 1] ?? 0;
}

/** The least and the greatest value of a number param, where it declares them. */
export function boundsOf(param: ParamSpec): number[] {
  if (param.type !== 'INTEGER' && param.type !== 'FLOAT') return [];
  const { min, max } = param;
  const bounds = param.type === 'INTEGER' ? [min && Math.ceil(min), max && Math.floor(max)] : [min, max];
  return bounds.filter((bound) => bound !== undefined);
}

export const count = (n: number) => Math.round(n).toLocaleString('en-US');

export const showValue = (value: number) => (Number.isNaN(value) ? 'no value' : String(Number(value.toPrecision(10))));
