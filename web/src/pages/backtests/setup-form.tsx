import { nameKey } from '@wickwork/sdk/engine';
import { Grid3x3, Play } from 'lucide-react';
import { type MouseEvent, useState } from 'react';
import { IntervalSelect } from '../../plugin/market-pickers.tsx';
import { ParamsForm } from '../../plugin/params-form.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox, Field } from '../../ui/field.tsx';
import { Card } from '../../ui/page.tsx';
import { NumberInput } from '../number-input.tsx';
import { SymbolsField } from '../symbols-field.tsx';
import { useStrategies, useStrategy } from './hooks.ts';
import type { Setup } from './request.ts';
import { SweepDialog } from './sweep-dialog.tsx';

interface SetupFormProps {
  draft: Setup;
  busy: boolean;
  onChange(draft: Setup): void;
  onRun(): void;
}

export function SetupForm({ draft, busy, onChange, onRun }: SetupFormProps) {
  const { name = '', symbols, params = {}, interval, allowLookAhead } = draft;
  const spec = useStrategy(name).data?.spec;
  const [sweeping, setSweeping] = useState(false);
  const set = (change: Partial<Setup>) => onChange({ ...draft, ...change });
  const hasParams = spec && Object.keys(spec.params).length > 0;

  return (
    <Card>
      <form
        className="stack"
        aria-label="Backtest"
        onSubmit={(event) => {
          event.preventDefault();
          onRun();
        }}
      >
        <StrategyField
          name={name}
          description={spec?.description}
          onChange={(next) => set({ name: next, params: {}, allowLookAhead: false })}
        />
        {hasParams && <ParamsForm specs={spec.params} values={params} onChange={(next) => set({ params: next })} />}
        <hr />
        <SymbolsField value={symbols} whenEmpty="Choose a symbol" onChange={(next) => set({ symbols: next })} />
        <div className="backtest-terms">
          <Field label="From">
            <input
              type="date"
              value={draft.from?.slice(0, 10) ?? ''}
              onChange={({ target }) => set({ from: target.value || undefined })}
            />
          </Field>
          <Field label="To">
            <input
              type="date"
              value={draft.to?.slice(0, 10) ?? ''}
              onChange={({ target }) => set({ to: target.value || undefined })}
            />
          </Field>
          <Field label="Interval">
            <IntervalSelect
              symbol={symbols.length === 1 ? symbols[0] : undefined}
              value={interval}
              onChange={(next) => set({ interval: next })}
            />
          </Field>
          <Field label="Cash">
            <NumberInput min={0} placeholder="100,000" value={draft.cash} onChange={(cash) => set({ cash })} />
          </Field>
          <Field label="Fee (bps)">
            <NumberInput
              min={0}
              placeholder="0"
              title={BASIS_POINTS}
              value={draft.feeBps}
              onChange={(feeBps) => set({ feeBps })}
            />
          </Field>
          <Field label="Slippage (bps)">
            <NumberInput
              min={0}
              placeholder="0"
              title={BASIS_POINTS}
              value={draft.slippageBps}
              onChange={(slippageBps) => set({ slippageBps })}
            />
          </Field>
        </div>
        {allowLookAhead && (
          <Checkbox label="Allow look-ahead" checked onChange={() => set({ allowLookAhead: false })} />
        )}
        <div className="backtest-terms">
          <Button type="submit" variant="primary" icon={Play} busy={busy} disabled={symbols.length === 0}>
            Run backtest
          </Button>
          <Button
            icon={Grid3x3}
            disabled={!hasParams || symbols.length === 0}
            onClick={({ currentTarget }: MouseEvent<HTMLButtonElement>) =>
              setSweeping(currentTarget.form?.reportValidity() ?? true)
            }
          >
            Sweep…
          </Button>
        </div>
      </form>
      {sweeping && spec && <SweepDialog setup={draft} specs={spec.params} onClose={() => setSweeping(false)} />}
    </Card>
  );
}

const BASIS_POINTS = 'In basis points of each fill: 10 is 0.1%';

function StrategyField({
  name,
  description,
  onChange,
}: {
  name: string;
  description?: string;
  onChange(name: string): void;
}) {
  const { strategies } = useStrategies();
  const listed = strategies.find((ref) => nameKey(ref) === nameKey(name));
  return (
    <Field label="Strategy" hint={description && <span className="user-text">{description}</span>}>
      <select value={listed ?? name} onChange={({ target }) => onChange(target.value)}>
        {!listed && <option value={name}>{name}</option>}
        {strategies.map((ref) => (
          <option key={ref} value={ref}>
            {ref}
          </option>
        ))}
      </select>
    </Field>
  );
}
