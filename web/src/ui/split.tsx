import type { ReactNode } from 'react';
import { Group, type Layout, Panel, type PanelProps, Separator } from 'react-resizable-panels';
import { readStored, writeStored } from '../storage.ts';

type Side = Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize' | 'groupResizeBehavior'> & { content: ReactNode };

interface SplitProps {
  /** The sizes that the user drags it to are remembered under this. */
  id: string;
  /** What the divider is called, such as "Resize the editor". */
  label: string;
  orientation: 'horizontal' | 'vertical';
  first: Side | false;
  second: Side | false;
}

/** How many pixels across a divider can be taken hold of, by a mouse and by a finger. */
const GRIP = { fine: 7, coarse: 20 };

/** Two panes and a divider, which can be dragged or moved with the arrow keys. */
export function Split({ id, label, orientation, first, second }: SplitProps) {
  const panel = (name: string, { content, ...sizes }: Side) => (
    <Panel id={`${id}-${name}`} className="split-pane" {...sizes}>
      {content}
    </Panel>
  );
  return (
    <Group
      orientation={orientation}
      resizeTargetMinimumSize={GRIP}
      defaultLayout={first && second ? readStored<Layout>(`split:${id}`) : undefined}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && writeStored(`split:${id}`, layout)}
    >
      {first && panel('first', first)}
      {first && second && <Separator className="split-divider" aria-label={label} />}
      {second && panel('second', second)}
    </Group>
  );
}
