import { z } from 'zod';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import type { EventStreams } from '../event-streams.ts';
import { id, noContent } from '../schemas/fields.ts';
import { eventStream } from '../schemas/live.ts';
import { alert, alertRequest, firing } from '../schemas/screens.ts';

const tags = ['Alerts'];
const params = z.object({ id });
const eventId = z.coerce.number().int().nonnegative().optional();

export function alertRoutes(api: Api, { watch: { alerts, events } }: Services, streams: EventStreams): void {
  api.get(
    '/alerts',
    { schema: { tags, summary: 'List your alerts', response: { 200: z.object({ alerts: z.array(alert) }) } } },
    ({ caller }) => ({ alerts: alerts.list(caller) }),
  );

  api.post(
    '/alerts',
    {
      config: { rate: 'saves' },
      schema: {
        tags,
        summary: 'Make an alert on the bars that close from now on',
        body: alertRequest,
        response: { 201: alert },
      },
    },
    async ({ caller, body }, reply) => reply.code(201).send(alerts.create(caller, body)),
  );

  api.patch(
    '/alerts/:id',
    {
      config: { rate: 'saves' },
      schema: {
        tags,
        summary: 'Enable or disable an alert',
        params,
        body: z.strictObject({ enabled: z.boolean() }),
        response: { 200: alert },
      },
    },
    ({ caller, params, body }) => alerts.setEnabled(caller, params.id, body.enabled),
  );

  api.delete(
    '/alerts/:id',
    { schema: { tags, summary: 'Delete an alert and its firings', params, response: noContent } },
    ({ caller, params }, reply) => {
      alerts.remove(caller, params.id);
      return reply.code(204).send();
    },
  );

  api.get(
    '/alerts/firings',
    {
      schema: {
        tags,
        summary: 'List the firings of your alerts, newest first',
        querystring: z.object({ alertId: id.optional(), before: id.optional(), limit: id.max(1000).optional() }),
        response: { 200: z.object({ firings: z.array(firing) }) },
      },
    },
    ({ caller, query }) => ({ firings: alerts.firings(caller, query) }),
  );

  api.get(
    '/events',
    {
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: 'Follow the firings of your alerts as server-sent events',
        querystring: z.object({ after: eventId.describe('Resumes after this id, as Last-Event-ID does') }),
        headers: z.looseObject({ 'last-event-id': eventId }),
        response: eventStream('A "ready", an "alert" for each firing, then an "end" that holds an error', firing),
      },
    },
    (request, reply) => {
      // An EventSource that reconnects keeps its first URL, so the header is the later of the two.
      const after = request.headers['last-event-id'] ?? request.query.after;
      return streams.serve(request, reply, events.subscribe(request.caller, after));
    },
  );
}
