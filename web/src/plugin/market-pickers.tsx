import type { Interval } from '@wickwork/sdk';
import type { SymbolInfo } from '@wickwork/sdk/client';
import { INTERVAL_MS, INTERVALS, isInterval, symbolKey } from '@wickwork/sdk/engine';
import type { ComponentProps } from 'react';
import { useSeriesList, useSymbols } from '../api/queries.ts';

type SelectProps<Value> = Omit<ComponentProps<'select'>, 'value' | 'onChange'> & {
  value: Value;
  onChange(value: Value): void;
};

export function useSymbolInfo(symbol: string): SymbolInfo | undefined {
  return useSymbols().data?.find((info) => symbolKey(info.symbol) === symbolKey(symbol));
}

export function SymbolSelect(props: SelectProps<string>) {
  return <DataSelect {...props} choices={useSymbols().data} />;
}

export function SeriesSelect(props: SelectProps<string>) {
  return <DataSelect {...props} choices={useSeriesList().data} />;
}

function DataSelect({ choices = [], value, onChange, ...rest }: SelectProps<string> & { choices?: SymbolInfo[] }) {
  const groups = Map.groupBy(choices, ({ owner, shared }) => (owner === null ? 'Samples' : shared ? 'Shared' : 'Mine'));
  const listed = choices.find(({ symbol }) => symbolKey(symbol) === symbolKey(value));
  return (
    <select value={listed?.symbol ?? value} onChange={(event) => onChange(event.target.value)} {...rest}>
      {!listed && <option value={value}>{value}</option>}
      {[...groups].map(([group, symbols]) => (
        <optgroup key={group} label={group}>
          {symbols.map(({ symbol, description }) => (
            <option key={symbol} value={symbol} title={description}>
              {symbol}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

/** The interval that a symbol's bars are stored at, if it is one of the named ones. */
export const storedInterval = (info?: SymbolInfo) => INTERVALS.find((each) => INTERVAL_MS[each] === info?.step);

/** The intervals that a symbol's bars can be gathered into. */
export const longerIntervals = (info?: SymbolInfo) => INTERVALS.filter((each) => INTERVAL_MS[each] > (info?.step ?? 0));

/** `undefined` leaves the bars as they are stored. With a `symbol`, only longer intervals than its own are offered. */
export function IntervalSelect(props: SelectProps<Interval | undefined> & { symbol?: string }) {
  const { symbol = '', value, onChange, ...rest } = props;
  const info = useSymbolInfo(symbol);
  const stored = storedInterval(info);
  const longer = longerIntervals(info);
  return (
    <select
      value={value === stored ? '' : (value ?? '')}
      onChange={({ target }) => onChange(isInterval(target.value) ? target.value : undefined)}
      {...rest}
    >
      <option value="">{stored ?? 'As stored'}</option>
      {INTERVALS.filter((each) => longer.includes(each) || (each === value && each !== stored)).map((each) => (
        <option key={each}>{each}</option>
      ))}
    </select>
  );
}
