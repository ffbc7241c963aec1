import { useCallback, useSyncExternalStore } from 'react';
import { useUser } from '../../api/session.ts';
import { readStored, writeStored } from '../../storage.ts';

/** When the newest firing that the user has seen on the alerts page fired. It is shared by this browser's tabs. */
export function useSeenUntil(): [number, (firedAt: number) => void] {
  const key = `alerts-seen:${useUser().name}`;
  const seen = useSyncExternalStore(onStorage, () => readStored<number>(key) ?? 0);
  const see = useCallback(
    (firedAt: number) => {
      writeStored(key, firedAt);
      // The browser tells only the other tabs.
      dispatchEvent(new Event('storage'));
    },
    [key],
  );
  return [seen, see];
}

function onStorage(listener: () => void): () => void {
  addEventListener('storage', listener);
  return () => removeEventListener('storage', listener);
}
