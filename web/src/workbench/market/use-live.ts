import type { LiveRequest, LiveUpdate } from '@wickwork/sdk/client';
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { api, hasCode, isTransient, noticeExpiry, sessionExpired } from '../../api/client.ts';
import { useStore } from '../../store.ts';

const RETRY_MS = 3000;

function onVisibilityChange(listener: () => void) {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** `lost` while it is trying to get a stream back. */
export type LiveState = 'off' | 'open' | 'lost';

interface LiveListeners {
  /** The date of the last bar that the caller has, from which a new stream catches up. */
  from(): number | undefined;
  onUpdate(update: LiveUpdate): void;
  /** The server will not stream this request any more, as when a plugin in it was revoked. */
  onRefused(): void;
}

/**
 * Follows a symbol and its indicators on one stream, and says how that stands. A browser has only six
 * connections to a host for all its tabs, so a hidden tab holds none.
 */
export function useLive(request: LiveRequest | undefined, listeners: LiveListeners): LiveState {
  const hidden = useSyncExternalStore(onVisibilityChange, () => document.hidden);
  const signedOut = useStore(sessionExpired);
  const wanted = request && !hidden && !signedOut ? JSON.stringify(request) : undefined;
  const [state, setState] = useState<LiveState>('off');
  const latest = useEffectEvent(() => listeners);

  useEffect(() => {
    if (wanted === undefined) return undefined;
    const stopping = new AbortController();
    const { signal } = stopping;
    let retry: ReturnType<typeof setTimeout>;

    async function follow(request: LiveRequest) {
      const onUpdate = (update: LiveUpdate) => {
        setState('open');
        latest().onUpdate(update);
      };
      const reason = await api.subscribe({ ...request, from: latest().from() }, onUpdate, { signal }).then(
        ({ ended }) => ended,
        (error: unknown) => error,
      );
      if (signal.aborted) return;
      setState(isTransient(reason) ? 'lost' : 'off');
      if (isTransient(reason)) retry = setTimeout(follow, RETRY_MS, request);
      else if (hasCode(reason, 'UNAUTHORIZED')) void noticeExpiry(reason);
      else latest().onRefused();
    }

    void follow(JSON.parse(wanted));
    return () => {
      stopping.abort();
      clearTimeout(retry);
      setState('off');
    };
  }, [wanted]);

  return state;
}
