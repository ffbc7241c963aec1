import type { ComponentProps, WheelEvent } from 'react';

function letPageScroll(event: WheelEvent<HTMLElement>): void {
  const isForChart = event.ctrlKey || event.metaKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
  if (!isForChart) event.stopPropagation();
}

/** Gives a chart its height in a page that scrolls. The wheel scrolls the page, and zooms with Ctrl or a pinch. */
export function ChartBox(props: ComponentProps<'div'>) {
  return <div className="chart-box" onWheelCapture={letPageScroll} {...props} />;
}

export const ZOOM_HINT = 'Ctrl + scroll to zoom';
