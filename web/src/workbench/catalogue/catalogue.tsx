import './catalogue.css';
import { ArrowLeftRight, ChevronRight, Search, SearchX } from 'lucide-react';
import { useState } from 'react';
import { Link, useLocation } from 'react-router';
import { search } from '../../plugin/search.ts';
import { moveFocus } from '../../ui/arrow-keys.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Empty, ErrorState, Loading } from '../../ui/states.tsx';
import { pathKey } from '../document/drafts.ts';
import { useCarriedQuery } from '../market/view.ts';
import { type Entry, useEntries } from './use-entries.ts';

export function Catalogue() {
  const [query, setQuery] = useState('');
  const { mine, approved, builtIns, isLoaded, error, retry } = useEntries();

  return (
    <nav className="catalogue" aria-label="Catalogue" onKeyDown={(event) => moveFocus(event, 'input, summary, a')}>
      <div className="catalogue-search">
        <Search />
        <input
          type="search"
          aria-label="Search the catalogue"
          placeholder="Search"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) =>
            event.key === 'Enter' && event.currentTarget.closest('nav')?.querySelector('a')?.click()
          }
        />
      </div>
      <div className="catalogue-list">
        {!isLoaded ? (
          error ? (
            <ErrorState error={error} onRetry={retry} />
          ) : (
            <Loading />
          )
        ) : query.trim() ? (
          <Matches entries={search([...mine, ...approved, ...builtIns], query)} />
        ) : (
          <>
            <h2>Mine</h2>
            <Entries entries={search(mine, '')} empty="What you save appears here." />
            <h2>Approved</h2>
            <Entries entries={search(approved, '')} empty="Nothing from other users yet." />
            <h2>Built-ins</h2>
            {[...Map.groupBy(search(builtIns, ''), ({ spec }) => spec.category ?? 'Other')]
              .sort(([a], [b]) => a.localeCompare(b))
              .map(([category, entries]) => (
                <Category key={category} name={category} entries={entries} />
              ))}
          </>
        )}
      </div>
    </nav>
  );
}

function useIsOpen() {
  const here = pathKey(useLocation().pathname);
  return ({ path }: Entry) => pathKey(path) === here;
}

function Matches({ entries }: { entries: Entry[] }) {
  return entries.length > 0 ? <Entries entries={entries} /> : <Empty icon={SearchX} title="Nothing matches" />;
}

function Category({ name, entries }: { name: string; entries: Entry[] }) {
  const [expanded, setExpanded] = useState(entries.some(useIsOpen()));
  return (
    <details open={expanded} onToggle={(event) => setExpanded(event.currentTarget.open)}>
      <summary>
        <ChevronRight /> {name} <span className="small muted">{entries.length}</span>
      </summary>
      {expanded && <Entries entries={entries} />}
    </details>
  );
}

function Entries({ entries, empty }: { entries: Entry[]; empty?: string }) {
  const isOpen = useIsOpen();
  const query = useCarriedQuery();
  if (entries.length === 0) return <p className="small muted">{empty}</p>;
  return (
    <ul>
      {entries.map((entry) => (
        <li key={entry.path}>
          <Link
            to={{ pathname: entry.path, search: query }}
            title={entry.spec.description}
            aria-current={isOpen(entry) ? 'page' : undefined}
          >
            <span className="entry-name">
              {entry.isStrategy && <ArrowLeftRight role="img" aria-label="Strategy" />}
              <span className="truncate">{entry.name}</span>
              {entry.hasDraft && <span className="unsaved-dot" role="img" aria-label="Unsaved changes" />}
              {entry.status && <StatusBadge status={entry.status} />}
            </span>
            <span className="small muted truncate">
              {entry.owner && `${entry.owner} · `}
              {entry.spec.description}
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
