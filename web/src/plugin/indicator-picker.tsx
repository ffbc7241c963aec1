import './plugin.css';
import type { CatalogueEntry } from '@wickwork/sdk/client';
import { SearchX } from 'lucide-react';
import { useState } from 'react';
import { useIndicators } from '../api/queries.ts';
import { moveFocus } from '../ui/arrow-keys.ts';
import { Badge, StatusBadge } from '../ui/badge.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { search } from './search.ts';

interface IndicatorPickerProps {
  title?: string;
  onPick(entry: CatalogueEntry): void;
  onClose(): void;
}

/** A dialog that finds an indicator. Enter takes the best match. */
export function IndicatorPicker({ title = 'Add an indicator', onPick, onClose }: IndicatorPickerProps) {
  const indicators = useIndicators();
  const [query, setQuery] = useState('');
  const found = search(indicators.data ?? [], query);
  if (query === '') found.sort((a, b) => Number(a.builtIn) - Number(b.builtIn));

  function pick(entry: CatalogueEntry) {
    onPick(entry);
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <search className="picker" onKeyDown={(event) => moveFocus(event, 'input, li > button')}>
        <input
          aria-label="Search indicators"
          placeholder="Search by name or description"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            if (found[0]) pick(found[0]);
          }}
        />
        <Loaded query={indicators}>
          {() =>
            found.length === 0 ? (
              <Empty icon={SearchX} title="No indicator matches" />
            ) : (
              <ul>
                {found.map((entry) => (
                  <li key={entry.name}>
                    <button type="button" onClick={() => pick(entry)}>
                      <strong>{entry.name}</strong>
                      <span className="muted truncate">{entry.spec.description}</span>
                      {entry.status ? <StatusBadge status={entry.status} /> : <Badge>{entry.spec.category}</Badge>}
                    </button>
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </search>
    </Dialog>
  );
}
