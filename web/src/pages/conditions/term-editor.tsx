import type { IndicatorSource, Source } from '@wickwork/sdk';
import type { ScreenTerm } from '@wickwork/sdk/client';
import { SOURCES } from '@wickwork/sdk/engine';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useIndicators } from '../../api/queries.ts';
import { IndicatorPicker } from '../../plugin/indicator-picker.tsx';
import { ParamsForm } from '../../plugin/params-form.tsx';
import { Button } from '../../ui/button.tsx';
import { entryOf } from './conditions.ts';

interface TermEditorProps {
  label: string;
  /** Nothing stands for a fixed value. */
  term: ScreenTerm | undefined;
  onChange(term: ScreenTerm | undefined): void;
  /** The field of a fixed value, on a side that may be one. */
  children?: ReactNode;
}

/** One side of a condition: an indicator's output, a column of the bars, or a fixed value. */
export function TermEditor({ label, term, onChange, children }: TermEditorProps) {
  const spec = entryOf(term ?? { source: 'close' }, useIndicators().data)?.spec;
  const indicator = term && 'name' in term ? term : undefined;
  const kind = term ? ('source' in term ? 'bars' : 'indicator') : 'value';
  const starts: Record<string, ScreenTerm> = { bars: { source: 'close' }, indicator: { name: 'SMA' } };

  return (
    <fieldset className="term" aria-label={label}>
      <div className="term-line">
        <select aria-label="Kind" value={kind} onChange={({ target }) => onChange(starts[target.value])}>
          {children && <option value="value">Value</option>}
          <option value="indicator">Indicator</option>
          <option value="bars">Price</option>
        </select>
        {!term && children}
        {term && 'source' in term && (
          <select
            aria-label="Price"
            value={term.source}
            onChange={({ target }) => onChange({ source: target.value as Source })}
          >
            {SOURCES.map((source) => (
              <option key={source}>{source}</option>
            ))}
          </select>
        )}
        {indicator && (
          <IndicatorChoice term={indicator} outputs={Object.keys(spec?.outputs ?? {})} onChange={onChange} />
        )}
      </div>
      {indicator && spec && Object.keys(spec.params).length > 0 && (
        <ParamsForm
          specs={spec.params}
          values={indicator.params ?? {}}
          onChange={(params) => onChange({ ...indicator, params })}
        />
      )}
    </fieldset>
  );
}

interface ChoiceProps {
  term: IndicatorSource;
  outputs: string[];
  onChange(term: IndicatorSource): void;
}

function IndicatorChoice({ term, outputs, onChange }: ChoiceProps) {
  const [picking, setPicking] = useState(false);
  return (
    <>
      <Button className="term-indicator" aria-label={`Indicator: ${term.name}`} onClick={() => setPicking(true)}>
        <span className="truncate">{term.name}</span> <Search />
      </Button>
      {outputs.length > 1 && (
        <select
          aria-label="Output"
          value={term.output ?? outputs[0]}
          onChange={({ target }) => onChange({ ...term, output: target.value })}
        >
          {outputs.map((output) => (
            <option key={output}>{output}</option>
          ))}
        </select>
      )}
      {picking && (
        <IndicatorPicker
          title="Choose an indicator"
          onClose={() => setPicking(false)}
          onPick={({ name, spec }) => {
            const [first, second] = Object.keys(spec.outputs);
            onChange(second ? { name, output: first } : { name });
          }}
        />
      )}
    </>
  );
}
