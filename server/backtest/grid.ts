import { type ParamInput, type PluginInfo, WickworkError } from '@wickwork/sdk';
import { paramKey, type ResolvedParams, resolveParams } from '@wickwork/sdk/engine';
import type { CheckedGrid } from './requests.ts';

const MOST_COMBINATIONS = 2500;

/** The checked values of each swept param, under its declared name. */
export type Grid = Record<string, ParamInput[]>;

const invalid = (message: string) => new WickworkError('INVALID_PARAMS', message);

export function readGrid(spec: PluginInfo, given: CheckedGrid): Grid {
  const axes = Object.entries(given);
  if (axes.length === 0) throw invalid('The grid is empty. Give it a param to sweep, such as { period: [10, 20] }.');
  const total = axes.reduce((product, [name, axis]) => product * lengthOf(name, axis), 1);
  if (total > MOST_COMBINATIONS) {
    throw new WickworkError(
      'TOO_LARGE',
      `The grid has ${total} combinations, and a sweep takes at most ${MOST_COMBINATIONS}. Use longer steps.`,
    );
  }

  const grid: Grid = {};
  for (const [spelling, axis] of axes) {
    const name = Object.keys(spec.params).find((declared) => paramKey(declared) === paramKey(spelling)) ?? spelling;
    if (Object.hasOwn(grid, name)) throw invalid(`The grid has the param "${name}" twice.`);
    const values = Array.isArray(axis)
      ? axis
      : // Rounded, so that 0.1 + 2 × 0.1 is 0.3.
        Array.from({ length: lengthOf(name, axis) }, (_, i) =>
          Number((axis.from + i * (axis.step ?? 1)).toPrecision(15)),
        );
    grid[name] = [...new Set(values.map((value) => resolveParams(spec, { [spelling]: value })[name]))];
  }
  return grid;
}

/** Every combination, with the last param changing fastest. */
export function combinationsOf(grid: Grid, rest: ResolvedParams): ResolvedParams[] {
  return Object.entries(grid).reduce(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [rest],
  );
}

function lengthOf(name: string, axis: CheckedGrid[string]): number {
  if (Array.isArray(axis)) return axis.length;
  if (axis.to < axis.from)
    throw invalid(`The range of "${name}" ends at ${axis.to}, before its start at ${axis.from}.`);
  return Math.floor((axis.to - axis.from) / (axis.step ?? 1) + 1e-9) + 1;
}
