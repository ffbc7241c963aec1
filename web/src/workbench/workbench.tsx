import { Outlet } from 'react-router';
import { useStore } from '../store.ts';
import { Split } from '../ui/split.tsx';
import { Catalogue } from './catalogue/catalogue.tsx';
import { catalogueOpen } from './catalogue/visibility.ts';

/** The least that the code and the chart need side by side. */
const DESK_WIDTH = 641;

/** The catalogue, beside whatever was opened from it. */
export function Workbench() {
  const sizes = { defaultSize: 232, minSize: 180, maxSize: 420, groupResizeBehavior: 'preserve-pixel-size' } as const;
  return (
    <Split
      id="workbench"
      label="Resize the catalogue"
      orientation="horizontal"
      first={useStore(catalogueOpen) && { content: <Catalogue />, ...sizes }}
      second={{ content: <Outlet />, minSize: DESK_WIDTH }}
    />
  );
}
