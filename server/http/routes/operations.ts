import { z } from 'zod';
import { requireAdmin } from '../../accounts/caller.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import type { Metrics } from '../metrics.ts';

const tags = ['Operations'];

export function operationRoutes(api: Api, { db }: Services, metrics: Metrics): void {
  api.get(
    '/health',
    {
      config: { public: true },
      schema: { tags, summary: 'Whether the server is up', response: { 200: z.object({ status: z.literal('ok') }) } },
    },
    () => {
      db.ping();
      return { status: 'ok' as const };
    },
  );

  api.get(
    '/metrics',
    {
      schema: { tags, summary: 'Prometheus metrics (admins)', produces: ['text/plain'], response: { 200: z.string() } },
    },
    async ({ caller }, reply) => {
      requireAdmin(caller, 'read the metrics');
      return reply.type(metrics.contentType).send(await metrics.text());
    },
  );

  api.get('/openapi.json', { config: { public: true }, schema: { hide: true } }, () => api.swagger());
}
