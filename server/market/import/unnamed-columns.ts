import { askForColumns, cellsOf, type Head } from './header.ts';
import type { Candidate, Places } from './layout.ts';
import { markOf, roughNumber } from './numbers.ts';
import { option, type Report, refusal } from './report.ts';
import { shareOf } from './table.ts';

/** Positions of open, high, low and close among four prices, in the orders that exchanges use. */
const ORDERS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [2, 1, 0, 3],
  [2, 0, 1, 3],
  [0, 2, 1, 3],
];

const EXAMPLE = 'date=1,open=2,high=3,low=4,close=5,volume=6';

/** Tells the columns of a file without a header apart by how their numbers behave. */
export function placeUnnamed(head: Head, numeric: Candidate[], report: Report): Places {
  // Only numbers that stand side by side, so that a column further on never fills the place of an empty one.
  const places = numeric
    .slice(0, 6)
    .map(({ at }) => at)
    .filter((at, i) => at === numeric[0].at + i);
  if (numeric.length === 1) return { close: places[0] };
  if (places.length < 4) throw refusal(`It is not clear which column is the close. ${askForColumns(head, 'close=2')}`);

  const mark = places.some((at) => cellsOf(head, at).some((cell) => markOf(cell) === ',')) ? ',' : '.';
  const values = places.map((at) => cellsOf(head, at).map((cell) => roughNumber(cell, mark)));
  const fits = ORDERS.map((order) => {
    const [open, high, low, close] = order.map((at) => values[at]);
    return shareOf(high, (_, i) => !(high[i] < Math.max(open[i], close[i]) || low[i] > Math.min(open[i], close[i])));
  });
  const best = fits.indexOf(Math.max(...fits));
  if (fits[best] < 0.6) {
    throw refusal(`The numbers do not behave as an open, a high, a low and a close. ${askForColumns(head, EXAMPLE)}`);
  }
  const [open, high, low, close] = ORDERS[best];
  const volume = values.length > 5 && followsPrice(values[4], values[close]) ? 5 : 4;
  const layout = { open: places[open], high: places[high], low: places[low], close: places[close] };
  const chosen = volume < places.length ? { ...layout, volume: places[volume] } : layout;
  if (best > 0 || volume > 4) {
    const mapping = Object.entries(chosen).map(([role, at]) => `${role}=${at + 1}`);
    report.note(
      `The file has no header and an unusual order. By its numbers, it was read as ${option('columns', mapping.join())}.`,
    );
  }
  return chosen;
}

/** Whether a column moves with the close, as an average or an adjusted price does and a volume does not. */
function followsPrice(values: number[], closes: number[]): boolean {
  const ratios = values.map((value, i) => value / closes[i]).filter((ratio) => ratio > 0);
  return shareOf(ratios, (ratio, i) => ratio < 1.1 && Math.abs(ratio / ratios[Math.max(0, i - 1)] - 1) < 0.05) > 0.8;
}
