import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { Pager } from './pager.tsx';

const PAGE_SIZE = 500;

export interface Column<Row> {
  /** Unique in its table. */
  header: string;
  /** For a column of buttons: the header is there for screen readers only. */
  hideHeader?: boolean;
  /** `end` for numbers. */
  align?: 'start' | 'end';
  cell(row: Row): ReactNode;
  /** Makes the column sortable. Rows without a value come last. */
  sortBy?(row: Row): number | string | null | undefined;
}

interface Sort {
  header: string;
  descending?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Rows that hold no state of their own can do without. */
  rowKey?(row: Row): string | number;
  initialSort?: Sort;
  /** A shortcut for the mouse. The keyboard needs a link or a button in a cell. */
  onRowClick?(row: Row): void;
  isSelected?(row: Row): boolean;
  /** Scrolls beyond this height, under a header that stays. */
  maxHeight?: number | string;
}

/** A long table is shown a page at a time, and sorted as a whole. */
export function Table<Row>(props: TableProps<Row>) {
  const { label, columns, rows, rowKey, initialSort, onRowClick, isSelected, maxHeight } = props;
  const [sort, setSort] = useState(initialSort);
  const sortBy = columns.find(({ header }) => header === sort?.header)?.sortBy;
  const ordered = useMemo(() => (sortBy ? sorted(rows, sortBy, sort?.descending) : rows), [rows, sortBy, sort]);

  const scroller = useRef<HTMLDivElement>(null);
  const [chosenPage, setPage] = useState(0);
  // Rows may have gone since the page was chosen.
  const page = chosenPage * PAGE_SIZE < rows.length ? chosenPage : 0;
  const shown = ordered.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);

  function turnTo(next: number) {
    setPage(next);
    scroller.current?.scrollTo({ top: 0 });
  }

  function onSort(next: Sort) {
    setSort(next);
    turnTo(0);
  }

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={scroller} className="table-scroll" style={{ maxHeight }} tabIndex={0}>
        <table className="table" aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <Header key={column.header} column={column} sort={sort} onSort={onSort} />
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr
                key={rowKey?.(row) ?? i}
                className={onRowClick && 'clickable'}
                aria-current={isSelected?.(row) || undefined}
                onClick={(event) => !(event.target as Element).closest('a, button, input') && onRowClick?.(row)}
              >
                {columns.map(({ header, align, cell }) => (
                  <td key={header} data-align={align}>
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager page={page} size={PAGE_SIZE} total={rows.length} onChange={turnTo} />
    </>
  );
}

function Header<Row>({ column, sort, onSort }: { column: Column<Row>; sort?: Sort; onSort(sort: Sort): void }) {
  const { header, hideHeader, align, sortBy } = column;
  const active = sort?.header === header ? sort : undefined;
  const descending = active ? !active.descending : align === 'end';
  return (
    <th scope="col" data-align={align} aria-sort={active && (active.descending ? 'descending' : 'ascending')}>
      {sortBy ? (
        <button type="button" onClick={() => onSort({ header, descending })}>
          {header}
          {active && (active.descending ? <ArrowDown /> : <ArrowUp />)}
        </button>
      ) : (
        <span className={hideHeader ? 'visually-hidden' : undefined}>{header}</span>
      )}
    </th>
  );
}

function sorted<Row>(rows: readonly Row[], sortBy: NonNullable<Column<Row>['sortBy']>, descending = false): Row[] {
  const isMissing = (value: unknown) => value === null || value === undefined || Number.isNaN(value);
  return rows.toSorted((first, second) => {
    const [a, b] = [sortBy(first), sortBy(second)];
    if (isMissing(a) || isMissing(b)) return Number(isMissing(a)) - Number(isMissing(b));
    const order = typeof a === 'string' ? a.localeCompare(String(b), 'en', { numeric: true }) : Number(a) - Number(b);
    return descending ? -order : order;
  });
}
