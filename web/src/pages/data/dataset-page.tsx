import type { Columns } from '@wickwork/sdk';
import type { SymbolInfo } from '@wickwork/sdk/client';
import { COLUMNS, symbolKey } from '@wickwork/sdk/engine';
import { ArrowLeft, ChartCandlestick, SearchX } from 'lucide-react';
import { useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { Chart } from '../../chart/chart.tsx';
import { formatNumber } from '../../format.ts';
import { chartPath } from '../../paths.ts';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Pager } from '../../ui/pager.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { ChartBox, ZOOM_HINT } from '../chart-box.tsx';
import { Facts } from '../facts.tsx';
import { DatasetMenu } from './dataset-menu.tsx';
import { describeRange, describeStep } from './describe.ts';
import { RowsTable } from './rows-table.tsx';
import { Owner } from './shelf-table.tsx';
import { type Shelf, shelfPath, useRows, useShelf, WORDS } from './shelves.ts';

const PAGE_SIZE = 50;

/** One symbol or series: what it holds, its chart and its rows. */
export function DatasetPage({ shelf }: { shelf: Shelf }) {
  const name = symbolKey(useParams().name ?? '');
  const navigate = useNavigate();
  const list = useShelf(shelf);
  const info = list.data?.find(({ symbol }) => symbol === name);
  const actions = (
    <>
      <ButtonLink to={shelfPath(shelf)} variant="ghost" icon={ArrowLeft}>
        {WORDS[shelf].title}
      </ButtonLink>
      {info && shelf === 'symbols' && (
        <ButtonLink to={chartPath({ symbol: name })} icon={ChartCandlestick}>
          Open in the chart
        </ButtonLink>
      )}
      {info && (
        <DatasetMenu
          shelf={shelf}
          info={info}
          readable
          onDeleted={() => navigate(shelfPath(shelf), { replace: true })}
        />
      )}
    </>
  );
  return (
    <Page title={name} description={info?.description} actions={actions}>
      <Loaded query={list}>
        {() =>
          info ? (
            <Dataset key={name} shelf={shelf} info={info} />
          ) : (
            <Empty icon={SearchX} title={`You have no ${WORDS[shelf].one.toLowerCase()} of this name`} />
          )
        }
      </Loaded>
    </Page>
  );
}

function Dataset({ shelf, info }: { shelf: Shelf; info: SymbolInfo }) {
  const rows = useRows(shelf, info.symbol);
  const isBars = shelf === 'symbols';
  return (
    <>
      <Card>
        <Facts
          of={{
            Owner: <Owner info={info} />,
            [isBars ? 'Bars' : 'Values']: formatNumber(info.count, 0),
            [isBars ? 'Bar length' : 'Spacing']: describeStep(info.step),
            'Time zone': info.timeZone,
            Range: <span className="one-line">{describeRange(info)}</span>,
          }}
        />
      </Card>
      <Card flush>
        <ChartBox>
          <Loaded query={rows}>
            {(bars) => <Chart title={info.symbol} bars={bars} timeZone={info.timeZone} status={ZOOM_HINT} />}
          </Loaded>
        </ChartBox>
      </Card>
      {rows.data && <AllRows shelf={shelf} columns={rows.data} />}
    </>
  );
}

function AllRows({ shelf, columns }: { shelf: Shelf; columns: Columns }) {
  const [page, setPage] = useState(0);
  const total = columns.date.length;
  const names = COLUMNS.filter((name) => columns[name]);
  const newest = total - 1 - page * PAGE_SIZE;
  const rows = Array.from({ length: Math.min(PAGE_SIZE, newest + 1) }, (_, i) =>
    Object.fromEntries(names.map((name) => [name, columns[name]?.[newest - i]])),
  );
  return (
    <Card title="Rows" description="Newest first." flush>
      <RowsTable label="Rows" shelf={shelf} rows={rows} maxHeight={420} />
      <Pager page={page} size={PAGE_SIZE} total={total} onChange={setPage} />
    </Card>
  );
}
