import type { SavedScreen, ScreenRequest } from '@wickwork/sdk/client';
import { X } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { IconButton } from '../../ui/button.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { describeConditions, writeRequest } from '../conditions/conditions.ts';
import { DeleteDialog } from '../delete-dialog.tsx';
import { useSavedScreens, useScreenRemoval } from './hooks.ts';

export function screenPath(request: ScreenRequest, savedAs?: string): string {
  const query = writeRequest(request);
  if (savedAs) query.set('saved', savedAs);
  return `/screens?${query}`;
}

export function SavedScreens({ current }: { current?: string }) {
  const { data: screens, error } = useSavedScreens();
  if (!screens?.length) return <ErrorNotice error={error} />;
  return (
    <nav className="row" aria-label="Saved screens">
      <span className="muted">Saved</span>
      {screens.map((screen) => (
        <Saved key={screen.name} screen={screen} isCurrent={screen.name === current} />
      ))}
    </nav>
  );
}

function Saved({ screen, isCurrent }: { screen: SavedScreen; isCurrent: boolean }) {
  const { name, where } = screen;
  const removal = useScreenRemoval(name);
  const [asking, setAsking] = useState(false);
  return (
    <div className="screen-saved">
      <Link
        className="truncate"
        to={screenPath(screen, name)}
        title={describeConditions(where)}
        aria-current={isCurrent || undefined}
      >
        {name}
      </Link>
      <IconButton icon={X} size="small" label={`Delete ${name}`} onClick={() => setAsking(true)} />
      {asking && (
        <DeleteDialog name={name} removal={removal} onClose={() => setAsking(false)}>
          It finds the symbols where {describeConditions(where)}.
        </DeleteDialog>
      )}
    </div>
  );
}
