import type { ImportResult } from '@wickwork/sdk/client';
import { formatCount, formatNumber } from '../../format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Facts } from '../facts.tsx';
import { describeRange } from './describe.ts';
import { withoutFlags } from './remedies.ts';
import { RowsTable } from './rows-table.tsx';
import type { Shelf } from './shelves.ts';

const MARKS: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '|': 'bar',
  ' ': 'space',
  '.': 'point',
};
const ROWS_AT_EACH_END = 3;

const nameOfMark = (mark?: string) => mark && (MARKS[mark] ?? mark);

/** What the reader understood of a file. */
export function Reading({ shelf, result }: { shelf: Shelf; result: ImportResult }) {
  const { understood, sample, count, warnings } = result;
  const rows =
    count > 2 * ROWS_AT_EACH_END + 1
      ? [...sample.slice(0, ROWS_AT_EACH_END), {}, ...sample.slice(-ROWS_AT_EACH_END)]
      : sample;
  return (
    <>
      <div className="data-reading">
        <Facts
          of={{
            Rows: formatNumber(count, 0),
            Range: describeRange(result),
            'Order in the file': understood.order,
            Dates: understood.dateFormat + (understood.hasTimes ? ', with times' : ''),
            Format: [understood.format, understood.encoding, !understood.header && 'no header']
              .filter(Boolean)
              .join(', '),
            Separator: nameOfMark(understood.separator),
            'Decimal mark': nameOfMark(understood.decimal),
          }}
        />
      </div>
      <div className="framed">
        <RowsTable label="First and last rows" shelf={shelf} rows={rows} origins={understood.columns} />
      </div>
      {warnings.length > 0 && (
        <Notice tone="warning">
          <strong>{formatCount(warnings.length, 'warning')}</strong>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
          <ul className="data-warnings" aria-label="Warnings" tabIndex={0}>
            {warnings.map(({ line, message }) => (
              <li key={`${line} ${message}`}>{withoutFlags(message)}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
