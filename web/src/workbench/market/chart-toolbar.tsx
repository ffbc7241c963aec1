import type { Interval } from '@wickwork/sdk';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IndicatorPicker } from '../../plugin/indicator-picker.tsx';
import { longerIntervals, SymbolSelect, storedInterval, useSymbolInfo } from '../../plugin/market-pickers.tsx';
import { Button } from '../../ui/button.tsx';
import { useView } from './view.ts';

/** `interval` is that of the bars on the chart, which an indicator's params may have chosen. */
export function ChartToolbar({ interval, children }: { interval?: Interval; children?: ReactNode }) {
  const [view, changeView] = useView();
  const [isPicking, setPicking] = useState(false);
  const info = useSymbolInfo(view.symbol);
  const stored = storedInterval(info);
  const current = view.interval ?? interval ?? stored;

  return (
    <div className="toolbar">
      <SymbolSelect
        aria-label="Symbol"
        className="symbol-select"
        value={view.symbol}
        onChange={(symbol) => changeView({ symbol, interval: undefined })}
      />
      <fieldset className="intervals" aria-label="Interval">
        {info &&
          [stored, ...longerIntervals(info)].map((each) => (
            <Button
              key={each ?? 'stored'}
              variant="ghost"
              size="small"
              aria-pressed={each === current}
              onClick={() => changeView({ interval: each === stored && view.interval ? undefined : each })}
            >
              {each ?? 'As stored'}
            </Button>
          ))}
      </fieldset>
      <Button variant="ghost" size="small" icon={Plus} onClick={() => setPicking(true)}>
        Indicator
      </Button>
      {children}
      {isPicking && (
        <IndicatorPicker
          onPick={({ name }) => changeView({ overlays: [...view.overlays, { name }] })}
          onClose={() => setPicking(false)}
        />
      )}
    </div>
  );
}
