import type { Alert, AlertFiring, AlertRequest, FiringsQuery, UserEvent } from './alert-types.ts';
import { openEventStream, type Subscription } from './event-stream.ts';
import type { LiveRequest, LiveUpdate } from './live-types.ts';
import type { SavedScreen, ScreenRequest, ScreenResult } from './screen-types.ts';
import { type CallOptions, path, type Transport } from './transport.ts';

/** Live values, screens and alerts. */
export function watchMethods(http: Transport) {
  return {
    /**
     * Calls `onUpdate` with how a symbol and its indicators stand now, and again whenever that changes.
     *
     *     const live = await wickwork.subscribe({ symbol: 'BTC', name: 'RSI' }, ({ values }) => show(values.value));
     */
    subscribe(
      { params, indicators, ...request }: LiveRequest,
      onUpdate: (update: LiveUpdate) => void,
      options?: CallOptions,
    ): Promise<Subscription> {
      const query = { ...request, params: JSON.stringify(params), indicators: JSON.stringify(indicators) };
      return openEventStream(http, '/subscribe', { ...options, query }, ({ event, data }) => {
        if (event === 'update') onUpdate(JSON.parse(data));
      });
    },

    /** Calls `onEvent` as the caller's alerts fire. To miss none, resume with the last `lastEventId` as `after`. */
    async events(
      onEvent: (event: UserEvent) => void,
      { after, signal }: CallOptions & { after?: number } = {},
    ): Promise<Subscription & { readonly lastEventId: number | undefined }> {
      let lastEventId = after;
      const stream = await openEventStream(http, '/events', { signal, query: { after } }, ({ event, id, data }) => {
        lastEventId = Number(id);
        if (event === 'alert') onEvent({ type: event, id: lastEventId, firing: JSON.parse(data) });
      });
      return {
        ...stream,
        get lastEventId() {
          return lastEventId;
        },
      };
    },

    /** The symbols on whose last bar all the conditions hold. */
    screen: (request: ScreenRequest, options?: CallOptions) =>
      http.json<ScreenResult>('POST', '/screens', { ...options, json: request }),

    savedScreens: {
      list: async () => (await http.json<{ screens: SavedScreen[] }>('GET', '/saved-screens')).screens,
      /** Replaces any of that name. */
      put: (name: string, { symbols, interval, where }: ScreenRequest) =>
        http.json<SavedScreen>('PUT', path`/saved-screens/${name}`, { json: { symbols, interval, where } }),
      run: (name: string, options?: CallOptions) =>
        http.json<ScreenResult>('POST', path`/saved-screens/${name}/run`, options),
      remove: (name: string) => http.json<void>('DELETE', path`/saved-screens/${name}`),
    },

    alerts: {
      /** Newest first. */
      list: async () => (await http.json<{ alerts: Alert[] }>('GET', '/alerts')).alerts,
      /** It watches the bars that close from now on. */
      create: (request: AlertRequest) => http.json<Alert>('POST', '/alerts', { json: request }),
      /** Bars that close while it is disabled never fire. */
      update: (id: number, change: { enabled: boolean }) =>
        http.json<Alert>('PATCH', path`/alerts/${id}`, { json: change }),
      /** Its firings go with it. */
      remove: (id: number) => http.json<void>('DELETE', path`/alerts/${id}`),
      /** Newest first. */
      firings: async (query: FiringsQuery = {}) =>
        (await http.json<{ firings: AlertFiring[] }>('GET', '/alerts/firings', { query })).firings,
    },
  };
}
