import type { ParamInput } from '@wickwork/sdk';
import type { SweepRow } from '@wickwork/sdk/client';
import { Link } from 'react-router';
import { usePalette } from '../../chart/palette.ts';
import { FIGURES, type FigureName } from './figures.tsx';
import { describeParam, describeParams } from './subject.tsx';
import type { SweepViewProps } from './sweep-table.tsx';

interface HeatmapProps extends SweepViewProps {
  figure: FigureName;
  /** The params along each axis. */
  down: string | undefined;
  across: string;
}

/** The text on a cell keeps its contrast up to this much colour, in percent. */
const STRONGEST = 58;

const cellKey = (...values: (ParamInput | undefined)[]) => JSON.stringify(values);

/** Green is a gain and red a loss. For a figure that is neither, the stronger blue is the better. */
export function Heatmap({ sweep: { grid, rows }, pathOf, figure, down, across }: HeatmapProps) {
  const palette = usePalette();
  const { label, format, breakEven, lessIsBetter } = FIGURES[figure];
  const scoreOf = ({ metrics }: SweepRow) => (metrics?.[figure] ?? Number.NaN) * (lessIsBetter ? -1 : 1);

  const cells = new Map<string, SweepRow>();
  for (const row of rows) {
    const key = cellKey(down && row.params[down], row.params[across]);
    const rival = cells.get(key);
    if (!rival || scoreOf(row) > scoreOf(rival) || Number.isNaN(scoreOf(rival))) cells.set(key, row);
  }
  const scores = [...cells.values()].map(scoreOf).filter(Number.isFinite);
  const [worst, best] = [Math.min(...scores), Math.max(...scores)];
  const zero = breakEven ?? worst;
  const reach = Math.max(best - zero, zero - worst) || 1;

  function backgroundOf(score: number): string | undefined {
    if (Number.isNaN(score)) return undefined;
    const color = breakEven === undefined ? palette.accent : score < zero ? palette.down : palette.up;
    return `color-mix(in srgb, ${color} ${(STRONGEST * Math.abs(score - zero)) / reach}%, var(--surface-sunken))`;
  }

  function cell(row: SweepRow | undefined) {
    if (!row) return null;
    const swept = Object.fromEntries(Object.keys(grid).map((name) => [name, row.params[name]]));
    return (
      // The results table has the same links, without a tab stop for every cell before it.
      <Link
        to={pathOf(row)}
        tabIndex={-1}
        title={row.error?.message ?? describeParams(swept)}
        data-best={(scoreOf(row) === best && best > worst) || undefined}
        style={{ background: backgroundOf(scoreOf(row)) }}
      >
        {row.error ? 'failed' : format(row.metrics?.[figure])}
      </Link>
    );
  }

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="table-scroll sweep-heatmap" tabIndex={0}>
      <table aria-label={`Heatmap of ${label}`}>
        <thead>
          <tr>
            <th scope="col">{down ? `${down} ↓  ${across} →` : across}</th>
            {grid[across].map((value) => (
              <th key={cellKey(value)} scope="col">
                {describeParam(value)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(down ? grid[down] : [undefined]).map((rowValue) => (
            <tr key={cellKey(rowValue)}>
              <th scope="row">{down ? describeParam(rowValue) : label}</th>
              {grid[across].map((value) => (
                <td key={cellKey(value)}>{cell(cells.get(cellKey(rowValue, value)))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
