import './conditions.css';
import type { ScreenCondition, ScreenOp } from '@wickwork/sdk/client';
import { Plus, X } from 'lucide-react';
import { useIndicators } from '../../api/queries.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { NumberInput } from '../number-input.tsx';
import { about, choicesOf, OP_WORDS, outputOf, termOf } from './conditions.ts';
import { TermEditor } from './term-editor.tsx';

const NEXT_CONDITION: ScreenCondition = { source: 'close', op: '>', value: { name: 'SMA', params: { period: 50 } } };

interface BuilderProps {
  where: readonly ScreenCondition[];
  onChange(where: ScreenCondition[]): void;
}

/** The conditions of a screen or an alert, all of which must hold. */
export function ConditionBuilder({ where, onChange }: BuilderProps) {
  return (
    <div className="conditions">
      {where.map((condition, i) => (
        <Condition
          key={i}
          place={i}
          condition={condition}
          onChange={(changed) => onChange(where.with(i, changed))}
          onRemove={where.length > 1 ? () => onChange(where.toSpliced(i, 1)) : undefined}
        />
      ))}
      <div>
        <Button variant="ghost" icon={Plus} onClick={() => onChange([...where, NEXT_CONDITION])}>
          Add a condition
        </Button>
      </div>
    </div>
  );
}

interface ConditionProps {
  place: number;
  condition: ScreenCondition;
  onChange(condition: ScreenCondition): void;
  onRemove?(): void;
}

function Condition({ place, condition, onChange, onRemove }: ConditionProps) {
  const catalogue = useIndicators().data;
  const { op, value } = condition;
  const term = termOf(condition);
  const output = outputOf(term, catalogue);
  const choices = typeof value === 'object' || typeof value === 'number' ? undefined : (choicesOf(output) ?? [value]);
  const compareWith = (other: ScreenCondition['value']) => onChange({ ...condition, value: other });

  return (
    <fieldset className="condition" aria-label={`Condition ${place + 1}`}>
      <span className="condition-word">{place === 0 ? 'When' : 'and'}</span>
      <TermEditor
        label="Left side"
        term={term}
        onChange={(next) => next && onChange(about(next, outputOf(next, catalogue), condition))}
      />
      <select
        aria-label="Comparison"
        value={op}
        disabled={Boolean(choices)}
        onChange={({ target }) => onChange({ ...condition, op: target.value as ScreenOp })}
      >
        {Object.entries(OP_WORDS).map(([each, words]) => (
          <option key={each} value={each}>
            {words}
          </option>
        ))}
      </select>
      {choices ? (
        <select
          aria-label="Value"
          value={String(value)}
          onChange={({ target }) => compareWith(choices[target.selectedIndex])}
        >
          {choices.map((choice) => (
            <option key={String(choice)} value={String(choice)}>
              {String(choice)}
            </option>
          ))}
        </select>
      ) : (
        <TermEditor
          label="Right side"
          term={typeof value === 'object' ? value : undefined}
          onChange={(next) => compareWith(next ?? 0)}
        >
          <NumberInput
            aria-label="Value"
            required
            value={Number(value)}
            onChange={(number) => compareWith(number ?? 0)}
          />
          {output?.valueType === 'PERCENT' && <span className="muted small one-line">0.05 is 5%</span>}
        </TermEditor>
      )}
      <IconButton icon={X} label={`Remove condition ${place + 1}`} disabled={!onRemove} onClick={onRemove} />
    </fieldset>
  );
}
