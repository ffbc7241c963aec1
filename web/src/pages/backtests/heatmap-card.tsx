import { Card } from '../../ui/page.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { FIGURES, type FigureName } from './figures.tsx';
import { Heatmap } from './heatmap.tsx';
import type { SweepViewProps } from './sweep-table.tsx';

/** The heatmap, with the choice of its figure and, beyond two swept params, of its axes. */
export function HeatmapCard({ sweep, pathOf }: SweepViewProps) {
  const names = Object.keys(sweep.grid);
  const [givenFigure = '', setFigure] = useQueryParam('figure');
  const [givenDown, setDown] = useQueryParam('rows');
  const [givenAcross, setAcross] = useQueryParam('columns');
  const figure = Object.hasOwn(FIGURES, givenFigure) ? (givenFigure as FigureName) : 'totalReturn';
  const down = names.length > 1 ? (names.find((name) => name === givenDown) ?? names[0]) : undefined;
  const others = names.filter((name) => name !== down);
  const across = others.find((name) => name === givenAcross) ?? others[0];
  const unseen = others.filter((name) => name !== across);

  const pickers = (
    <>
      {unseen.length > 0 && (
        <Picker label="Rows" value={down} choices={names.map((name) => [name, name])} onChange={setDown} />
      )}
      {unseen.length > 0 && (
        <Picker label="Columns" value={across} choices={others.map((name) => [name, name])} onChange={setAcross} />
      )}
      <Picker
        label="Figure"
        value={figure}
        choices={Object.entries(FIGURES).map(([name, { label }]) => [name, label])}
        onChange={setFigure}
      />
    </>
  );
  const description = `A cell opens its backtest${unseen.length > 0 ? `: the best over every ${unseen.join(' and ')}` : ''}.`;
  return (
    <Card title="Heatmap" description={description} actions={pickers}>
      <Heatmap sweep={sweep} pathOf={pathOf} figure={figure} down={down} across={across} />
    </Card>
  );
}

interface PickerProps {
  label: string;
  value: string | undefined;
  choices: [value: string, label: string][];
  onChange(value: string): void;
}

function Picker({ label, value, choices, onChange }: PickerProps) {
  return (
    <label className="row">
      <span className="muted">{label}</span>
      <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
