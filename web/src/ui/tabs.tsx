import { type ReactNode, useId } from 'react';
import { moveFocus } from './arrow-keys.ts';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; label: ReactNode }[];
  selected: Id;
  onSelect(id: Id): void;
  /** Drawn at the end of the row of tabs. */
  extra?: ReactNode;
  /** The selected tab's content. */
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, tabs, selected, onSelect, extra, children }: TabsProps<Id>) {
  const prefix = useId();
  return (
    <div className="tabs">
      <div className="tabs-bar">
        <div
          role="tablist"
          aria-label={label}
          onKeyDown={(event) => moveFocus(event, '[role=tab]', ['ArrowLeft', 'ArrowRight'])?.click()}
        >
          {tabs.map((tab) => (
            <button
              key={tab.id}
              id={prefix + tab.id}
              type="button"
              role="tab"
              aria-selected={tab.id === selected}
              aria-controls={`${prefix}panel`}
              tabIndex={tab.id === selected ? 0 : -1}
              onClick={() => onSelect(tab.id)}
            >
              {tab.label}
            </button>
          ))}
        </div>
        {extra}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div id={`${prefix}panel`} role="tabpanel" aria-labelledby={prefix + selected} tabIndex={0}>
        {children}
      </div>
    </div>
  );
}
