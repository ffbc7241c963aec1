import { X } from 'lucide-react';
import { type KeyboardEvent, useId } from 'react';
import { useSymbols } from '../api/queries.ts';

interface SymbolsFieldProps {
  value: readonly string[];
  onChange(symbols: string[]): void;
  /** What it means to choose none. */
  whenEmpty: string;
}

/** On a closed list these keys would add a symbol with each press. */
function openOnKey(event: KeyboardEvent<HTMLSelectElement>): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !/^(Arrow\w+|\w)$/.test(event.key)) return;
  if (!event.currentTarget.showPicker) return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

/** Chooses any number of symbols. */
export function SymbolsField({ value, onChange, whenEmpty }: SymbolsFieldProps) {
  const id = useId();
  const others = useSymbols().data?.filter(({ symbol }) => !value.includes(symbol)) ?? [];
  return (
    <div className="field">
      <label htmlFor={id}>Symbols</label>
      <div className="row symbol-chips">
        {value.map((symbol) => (
          <button
            key={symbol}
            type="button"
            aria-label={`Remove ${symbol}`}
            onClick={() => {
              onChange(value.filter((other) => other !== symbol));
              document.getElementById(id)?.focus();
            }}
          >
            {symbol} <X />
          </button>
        ))}
        <select id={id} onKeyDown={openOnKey} value="" onChange={({ target }) => onChange([...value, target.value])}>
          <option value="">{value.length > 0 ? 'Add…' : whenEmpty}</option>
          {others.map(({ symbol }) => (
            <option key={symbol} value={symbol}>
              {symbol}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}
