import type { IndicatorCall } from '@wickwork/sdk/client';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import type { EventStreams } from '../event-streams.ts';
import { eventStream, liveQuery, liveUpdate } from '../schemas/live.ts';

export function liveRoutes(api: Api, { watch: { live } }: Services, streams: EventStreams): void {
  api.get(
    '/subscribe',
    {
      config: { rate: 'runs' },
      exposeHeadRoute: false,
      schema: {
        tags: ['Live'],
        summary: 'Follow a symbol, and indicators on it, as server-sent events',
        querystring: liveQuery,
        response: eventStream('An "update" now and after each change, then an "end" that holds an error', liveUpdate),
      },
    },
    (request, reply) => {
      const { name, params, indicators = name ? [{ name, params }] : [], ...rest } = request.query;
      const channel = live.subscribe(request.caller, { ...rest, indicators: indicators as IndicatorCall[] });
      return streams.serve(request, reply, channel);
    },
  );
}
