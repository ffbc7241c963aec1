import type { KeyboardEvent } from 'react';

/** Moves the focus among the matching descendants with the arrow keys, and gives the one that got it. */
export function moveFocus(
  event: KeyboardEvent<HTMLElement>,
  selector: string,
  [back, forward] = ['ArrowUp', 'ArrowDown'],
): HTMLElement | undefined {
  if (event.key !== back && event.key !== forward) return undefined;
  event.preventDefault();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)].filter((item) =>
    item.checkVisibility(),
  );
  const at = items.indexOf(document.activeElement as HTMLElement);
  const next = event.key === forward ? items[(at + 1) % items.length] : items.at(Math.max(at, 0) - 1);
  next?.focus();
  return next;
}
