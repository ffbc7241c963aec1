import './desk.css';
import { Columns2, PanelLeftClose, PanelLeftOpen, Rows2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { readStored, writeStored } from '../../storage.ts';
import { createStore, useStore } from '../../store.ts';
import { IconButton } from '../../ui/button.tsx';
import { Split } from '../../ui/split.tsx';
import { NewMenu } from '../catalogue/new-menu.tsx';
import { catalogueOpen, toggleCatalogue } from '../catalogue/visibility.ts';

interface DeskProps {
  title: string;
  /** Badges after the title. */
  details?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of whatever is open in the workbench. */
export function Desk({ title, details, actions, children }: DeskProps) {
  const isOpen = useStore(catalogueOpen);
  return (
    <div className="desk">
      <title>{`${title} · Wickwork`}</title>
      <div className="desk-bar">
        <IconButton
          icon={isOpen ? PanelLeftClose : PanelLeftOpen}
          label={isOpen ? 'Hide the catalogue' : 'Show the catalogue'}
          onClick={toggleCatalogue}
        />
        <NewMenu />
        <h1 className="truncate">{title}</h1>
        <div className="desk-details">{details}</div>
        {actions}
      </div>
      {children}
    </div>
  );
}

const chartOnTop = createStore(readStored<boolean>('chart-on-top') ?? false);

export function LayoutButton() {
  const isOnTop = useStore(chartOnTop);
  const toggle = () => {
    chartOnTop.set(!isOnTop);
    writeStored('chart-on-top', !isOnTop);
  };
  const label = isOnTop ? 'Put the chart beside the code' : 'Put the chart above the code';
  return <IconButton icon={isOnTop ? Columns2 : Rows2} label={label} size="small" onClick={toggle} />;
}

/** The code, the inspector and the chart. */
export function DeskPanes({ main, inspector, chart }: Record<'main' | 'inspector' | 'chart', ReactNode>) {
  const isOnTop = useStore(chartOnTop);
  const id = isOnTop ? 'stacked' : 'beside';
  const code = (
    <Split
      id={`inspector-${id}`}
      label="Resize the inspector"
      orientation={isOnTop ? 'horizontal' : 'vertical'}
      first={{ content: main, minSize: 120 }}
      second={{ content: inspector, defaultSize: isOnTop ? '40%' : '30%', minSize: isOnTop ? 340 : 35 }}
    />
  );
  return (
    <div className="desk-panes">
      <Split
        key={id}
        id={`desk-${id}`}
        label="Resize the chart"
        orientation={isOnTop ? 'vertical' : 'horizontal'}
        first={isOnTop ? { content: chart, defaultSize: '60%', minSize: 240 } : { content: code, minSize: 340 }}
        second={isOnTop ? { content: code, minSize: 120 } : { content: chart, defaultSize: '50%', minSize: 300 }}
      />
    </div>
  );
}
