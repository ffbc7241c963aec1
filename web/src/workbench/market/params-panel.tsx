import type { ParamSpecs, ParamsInput } from '@wickwork/sdk';
import { RotateCcw } from 'lucide-react';
import { fittingParams, ParamsForm } from '../../plugin/params-form.tsx';
import { Button } from '../../ui/button.tsx';
import { Tabs } from '../../ui/tabs.tsx';

/** Something on the chart that takes params. */
export interface Tunable {
  id: string;
  name: string;
  specs: ParamSpecs;
  values: ParamsInput;
  onChange(values: ParamsInput): void;
}

interface ParamsPanelProps {
  tunables: readonly Tunable[];
  selected?: string;
  onSelect(id: string): void;
}

export function ParamsPanel({ tunables, selected, onSelect }: ParamsPanelProps) {
  const tunable = tunables.find(({ id }) => id === selected) ?? tunables.at(0);
  if (!tunable) return null;
  const { id, specs, values, onChange } = tunable;
  const isChanged = Object.keys(fittingParams(specs, values)).length > 0;

  return (
    <section className="params-panel" aria-label="Params">
      <Tabs
        label="Whose params"
        tabs={tunables.map((each) => ({ id: each.id, label: each.name }))}
        selected={id}
        onSelect={onSelect}
        extra={
          <Button variant="ghost" size="small" icon={RotateCcw} disabled={!isChanged} onClick={() => onChange({})}>
            Defaults
          </Button>
        }
      >
        <ParamsForm key={id} specs={specs} values={values} onChange={onChange} />
      </Tabs>
    </section>
  );
}
