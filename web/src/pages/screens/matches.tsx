import { type ScreenMatch, type ScreenRequest, type ScreenResult, tableCsv } from '@wickwork/sdk/client';
import { Download, SearchX } from 'lucide-react';
import { Link, useNavigate } from 'react-router';
import { download } from '../../download.ts';
import { formatBarDate, formatCount, formatNumber } from '../../format.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { chartOf, describeConditions, formatReading } from '../conditions/conditions.ts';

const FAILURE_COLUMNS: Column<ScreenResult['failures'][number]>[] = [
  { header: 'Symbol', cell: ({ symbol }) => <strong>{symbol}</strong> },
  { header: 'Why', cell: ({ error }) => <span className="user-text">{error.message}</span> },
];

interface MatchesProps {
  request: ScreenRequest;
  result: ScreenResult;
  name?: string;
}

export function Matches({ request: { where }, result, name = 'screen' }: MatchesProps) {
  const { labels, valueTypes, matches, failures, screened, interval } = result;
  const navigate = useNavigate();
  const pathOf = ({ symbol }: ScreenMatch) => chartOf(symbol, interval, where);

  const columns: Column<ScreenMatch>[] = [
    {
      header: 'Symbol',
      sortBy: ({ symbol }) => symbol,
      cell: (match) => (
        <Link className="row-title" to={pathOf(match)}>
          {match.symbol}
        </Link>
      ),
    },
    { header: 'Last bar', sortBy: ({ date }) => date, cell: ({ date }) => formatBarDate(date) },
    ...labels.map(
      (label): Column<ScreenMatch> => ({
        header: label,
        align: 'end',
        sortBy: ({ values: { [label]: value } }) => (typeof value === 'boolean' ? Number(value) : value),
        cell: ({ values }) => formatReading(values[label], valueTypes[label]),
      }),
    ),
  ];

  function exportCsv() {
    const rows = matches.map(({ symbol, date, values }) => [
      symbol,
      new Date(date).toISOString(),
      ...labels.map((each) => values[each]),
    ]);
    download(`${name}.csv`, tableCsv(['symbol', 'date', ...labels], rows));
  }
  const actions = matches.length > 0 && (
    <Button icon={Download} onClick={exportCsv}>
      Export CSV
    </Button>
  );
  const title = `${formatNumber(matches.length, 0)} of ${formatCount(screened, 'symbol')} ${matches.length === 1 ? 'matches' : 'match'}`;
  const description = `Where ${describeConditions(where)}${interval ? `, on ${interval} bars` : ''}.`;

  return (
    <>
      <Card title={title} description={description} actions={actions} flush>
        {matches.length > 0 ? (
          <Table
            label="Matches"
            columns={columns}
            rows={matches}
            rowKey={({ symbol }) => symbol}
            onRowClick={(match) => navigate(pathOf(match))}
            maxHeight="70dvh"
          />
        ) : (
          <Empty icon={SearchX} title="No symbol matches" />
        )}
      </Card>
      {failures.length > 0 && (
        <Card title={`${formatCount(failures.length, 'symbol')} could not be screened`} flush>
          <Table
            label="Failures"
            columns={FAILURE_COLUMNS}
            rows={failures}
            rowKey={({ symbol }) => symbol}
            maxHeight={320}
          />
        </Card>
      )}
    </>
  );
}
