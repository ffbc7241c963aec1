import { useState } from 'react';
import { useUser } from '../../api/session.ts';
import { Checkbox } from '../../ui/field.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { SectionLinks } from '../section-links.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { DropZone } from './drop-zone.tsx';
import { ShelfTable } from './shelf-table.tsx';
import { type Shelf, shelfPath, useShelf, WORDS } from './shelves.ts';
import { UploadList } from './upload-list.tsx';

const LINKS = (['symbols', 'series'] as const).map((shelf) => ({ to: shelfPath(shelf), label: WORDS[shelf].title }));

const DESCRIPTIONS = {
  symbols: 'Price bars for charts, screens and backtests. What you import is yours alone until an admin shares it.',
  series: 'Outside data, such as sentiment or funding rates, which a plugin reads with ctx.series(name).',
};

export function ShelfPage({ shelf }: { shelf: Shelf }) {
  const { admin } = useUser();
  const [owner, setOwner] = useQueryParam('owner');
  const [filter, setFilter] = useState('');
  const everyone = admin && owner === 'all';
  const list = useShelf(shelf, everyone);

  return (
    <Page title="Data" description={DESCRIPTIONS[shelf]}>
      <DropZone shelf={shelf} />
      <UploadList />
      <Card flush>
        <SectionLinks label="Kinds of data" links={LINKS}>
          <div className="row data-filters">
            {admin && (
              <Checkbox
                label="Every user’s"
                checked={everyone}
                onChange={() => setOwner(everyone ? undefined : 'all')}
              />
            )}
            <input
              type="search"
              aria-label="Filter by name"
              placeholder="Filter by name"
              value={filter}
              onChange={(event) => setFilter(event.target.value)}
            />
          </div>
        </SectionLinks>
        <Loaded query={list} empty={<Empty title="Nothing here yet">Drop a file above to import it.</Empty>}>
          {(all) => {
            const rows = all.filter(({ symbol }) => symbol.includes(filter.trim().toUpperCase()));
            return rows.length > 0 ? <ShelfTable shelf={shelf} rows={rows} /> : <Empty title="No name matches" />;
          }}
        </Loaded>
      </Card>
    </Page>
  );
}
