import { matchOf } from './column-names.ts';
import type { Head } from './header.ts';
import type { Settings } from './options.ts';
import type { Row, Table } from './table.ts';

const PARTS = [/^year$/i, /^month$/i, /^day$/i, /^hour$/i, /^minute$/i, /^second$/i];

/** Where a date is spread over columns (Year, Month, Day...), writes it whole in the first and empties the others. */
export function joinDateParts(table: Table, head: Head, settings: Settings): { table: Table; head: Head } {
  const { names = [] } = head;
  const found = [...PARTS.map((part) => names.findIndex((name) => part.test(name))), -1];
  const places = found.slice(0, found.indexOf(-1));
  const hasDate = names.some((name, at) => !places.includes(at) && matchOf(name)?.meaning === 'date');
  if (places.length < 2 || hasDate || settings.mapping.date) return { table, head };

  const replace = <Item>(items: Item[], whole: string) =>
    items.map((item, at) => (at === places[0] ? whole : places.includes(at) ? '' : item));
  const join = ({ cells, line }: Row): Row => {
    const [year, month, day = 1, hour, minute = 0, second = 0] = places.map((at) => cells[at] ?? '');
    const clock = hour === undefined ? '' : ` ${hour}:${minute}:${second}`;
    return { cells: replace(cells, `${year}-${month}-${day}${clock}`), line };
  };
  return {
    head: { ...head, names: replace(names, places.map((at) => names[at]).join(' + ')), sample: head.sample.map(join) },
    table: {
      ...table,
      *rows(onProgress) {
        for (const row of table.rows(onProgress)) yield join(row);
      },
    },
  };
}
