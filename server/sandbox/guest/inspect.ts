import { isList, SeriesView } from '@wickwork/sdk/engine';

const MOST_ITEMS = 20;
const DEEPEST = 3;
const LONGEST_TEXT = 200;

/** A value as one short line of the log, however large or tangled it is. */
export function inspect(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_TEXT));
  if (typeof value === 'function') return '[function]';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof SeriesView) return `Series ending in ${value.last}`;
  if (depth >= DEEPEST) return '…';

  const inner = (item: unknown) => inspect(item, depth + 1);
  if (value instanceof Map || value instanceof Set)
    return `${value instanceof Map ? 'Map' : 'Set'} ${inspect([...value], depth)}`;
  if (isList(value)) return `[${firstItems(value, inner)}]`;
  const fields = firstItems(Object.keys(value), (key) => `${key}: ${inner(Reflect.get(value, key))}`);
  return fields ? `{ ${fields} }` : '{}';
}

function firstItems<Item>(items: ArrayLike<Item>, text: (item: Item) => string): string {
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, i) => text(items[i]));
  if (items.length > MOST_ITEMS) shown.push(`… ${items.length - MOST_ITEMS} more`);
  return shown.join(', ');
}
