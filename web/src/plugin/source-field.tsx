import type { ParamInput } from '@wickwork/sdk';
import { SOURCES } from '@wickwork/sdk/engine';
import { useIndicators, useSymbols } from '../api/queries.ts';
import { Field } from '../ui/field.tsx';

interface SourceFieldProps {
  name: string;
  value: ParamInput;
  onChange(value: ParamInput): void;
}

function labelOf(source: ParamInput): string {
  if (typeof source !== 'object') return String(source);
  if ('symbol' in source) return `${source.symbol} ${source.column ?? 'close'}`;
  return source.output ? `${source.name} ${source.output}` : source.name;
}

/** A column of the bars, another symbol's close, or another indicator's output. */
export function SourceField({ name, value, onChange }: SourceFieldProps) {
  const symbols = useSymbols().data ?? [];
  const indicators = (useIndicators().data ?? []).filter(({ spec }) => spec.category !== 'Patterns');
  const groups: Record<string, readonly ParamInput[]> = {
    'These bars': SOURCES,
    'Another symbol': symbols.map(({ symbol }) => ({ symbol, column: 'close' })),
    'An indicator': indicators.flatMap(({ name, spec }) => {
      const outputs = Object.keys(spec.outputs);
      return outputs.length === 1 ? { name } : outputs.map((output) => ({ name, output }));
    }),
  };
  const current = JSON.stringify(value);
  const isListed = Object.values(groups).some((sources) => sources.some((each) => JSON.stringify(each) === current));
  const option = (source: ParamInput) => (
    <option key={JSON.stringify(source)} value={JSON.stringify(source)}>
      {labelOf(source)}
    </option>
  );

  return (
    <Field label={name}>
      <select value={current} onChange={(event) => onChange(JSON.parse(event.target.value))}>
        {!isListed && option(value)}
        {Object.entries(groups).map(([group, sources]) => (
          <optgroup key={group} label={group}>
            {sources.map(option)}
          </optgroup>
        ))}
      </select>
    </Field>
  );
}
