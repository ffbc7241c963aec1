import type { AlertFiring } from '@wickwork/sdk/client';
import { useEffect, useSyncExternalStore } from 'react';
import { api, noticeExpiry, reread, sessionExpired } from '../../api/client.ts';
import { useStore } from '../../store.ts';
import { toast } from '../../ui/toast.tsx';

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30_000;

function announce({ name, symbol }: AlertFiring): void {
  toast(`Alert on ${symbol}: ${name}`, 'warning');
  void reread('alerts');
}

/** Listens until aborted, and comes back after a break. What fired meanwhile is found by reading the list again. */
async function listen(signal: AbortSignal): Promise<void> {
  for (let pauseMs = FIRST_PAUSE_MS; !signal.aborted; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      const stream = await api.events(({ firing }) => announce(firing), { signal });
      pauseMs = FIRST_PAUSE_MS;
      void reread('alerts');
      await noticeExpiry(await stream.ended);
    } catch (error) {
      await noticeExpiry(error);
    }
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
}

function onVisibility(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** A browser has only six connections to a host, so a hidden tab gives its stream up. Use it once in the app. */
export function useFiringStream(): void {
  const hidden = useSyncExternalStore(onVisibility, () => document.hidden);
  const expired = useStore(sessionExpired);
  useEffect(() => {
    if (hidden || expired) return;
    const listening = new AbortController();
    void listen(listening.signal);
    return () => listening.abort();
  }, [hidden, expired]);
}
