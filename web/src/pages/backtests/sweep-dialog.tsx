import type { ParamSpec, ParamSpecs } from '@wickwork/sdk';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { formatCount } from '../../format.ts';
import { fittingParams } from '../../plugin/params-form.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { NumberInput } from '../number-input.tsx';
import { isLookAheadRefusal } from './failure.tsx';
import { type AxisDraft, isComplete, isList, lengthOf, suggestAxis } from './grid.ts';
import { useSweepStart } from './hooks.ts';
import { requestOf, type Setup, sweepPath } from './request.ts';
import { describeParam } from './subject.tsx';

/** Chooses the params to sweep and their values. The others stay as the form has them. */
export function SweepDialog({ setup, specs, onClose }: { setup: Setup; specs: ParamSpecs; onClose(): void }) {
  const navigate = useNavigate();
  const start = useSweepStart();
  const [axes, setAxes] = useState(() => {
    const given = new Map(Object.entries(fittingParams(specs, setup.params ?? {})));
    return Object.entries(specs)
      .flatMap(([name, spec]) => {
        const values = suggestAxis(spec, given.get(name) ?? spec.default);
        return values ? [{ name, spec, values }] : [];
      })
      .map((axis, i) => ({ ...axis, swept: i < 2 }));
  });
  const swept = axes.filter((axis) => axis.swept);
  const total = swept.length > 0 ? swept.reduce((product, { values }) => product * lengthOf(values), 1) : 0;

  function begin() {
    const grid = Object.fromEntries(swept.flatMap(({ name, values }) => (isComplete(values) ? [[name, values]] : [])));
    if (total > 0) start.mutate({ ...requestOf(setup), grid }, { onSuccess: (sweep) => navigate(sweepPath(sweep)) });
  }

  return (
    <ConfirmDialog
      title="Sweep the params"
      confirm="Start sweep"
      busy={start.isPending}
      error={
        isLookAheadRefusal(start.error) ? `${start.error?.message} Once you have, it can be swept too.` : start.error
      }
      onClose={onClose}
      onConfirm={begin}
    >
      <p className="muted">A backtest is run for every combination. Other params keep their values.</p>
      <div className="sweep-axes">
        {axes.some(({ values }) => !isList(values)) && (
          <div className="small muted" aria-hidden>
            <span>Param</span> <span>From</span> <span>To</span> <span>Step</span>
          </div>
        )}
        {axes.map((axis, i) => (
          <AxisFields
            key={axis.name}
            axis={axis}
            onChange={(change) => setAxes(axes.with(i, { ...axis, ...change }))}
          />
        ))}
      </div>
      <p role="status">
        {total > 0 ? (
          <strong>{formatCount(total, 'backtest')}</strong>
        ) : (
          <span className="negative">
            {swept.length > 0 ? 'Each range must run upwards, by a step above 0.' : 'Choose at least one param.'}
          </span>
        )}
      </p>
    </ConfirmDialog>
  );
}

interface Axis {
  name: string;
  spec: ParamSpec;
  values: AxisDraft;
  swept: boolean;
}

function AxisFields({
  axis: { name, spec, values, swept },
  onChange,
}: {
  axis: Axis;
  onChange(change: Partial<Axis>): void;
}) {
  return (
    <div>
      <Checkbox label={name} checked={swept} onChange={() => onChange({ swept: !swept })} />
      {isList(values) ? (
        <span className="muted sweep-choices">{values.map(describeParam).join(', ')}</span>
      ) : (
        (['from', 'to', 'step'] as const).map((end) => (
          <NumberInput
            key={end}
            aria-label={`${name} ${end}`}
            required
            disabled={!swept}
            step={spec.type === 'INTEGER' ? 1 : 'any'}
            value={values[end]}
            onChange={(value) => onChange({ values: { ...values, [end]: value } })}
          />
        ))
      )}
    </div>
  );
}
