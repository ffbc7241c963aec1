import { WickworkError } from '@wickwork/sdk';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { backtestRequest, sweepRequest } from '../../backtest/requests.ts';
import { backtestJson } from '../../backtest/result-json.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { acceptJsonWithBars, sendPieces } from '../bodies.ts';
import { backtestResult, sweep, sweepSummary } from '../schemas/backtests.ts';
import { documented } from '../schemas/fields.ts';

const tags = ['Backtests'];
const config = { rate: 'runs' } as const;

/** A backtest can hold a runner for long, so one that nobody waits for any more is stopped. */
function whileConnected({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  raw.once('close', () => controller.abort(new WickworkError('INVALID_REQUEST', 'The caller hung up.')));
  return controller.signal;
}

export function backtestRoutes(api: Api, { backtests, sweeps, parser }: Services): void {
  api.register(async (withBars: Api) => {
    acceptJsonWithBars(withBars, parser);

    withBars.post(
      '/backtests',
      {
        config,
        schema: {
          tags,
          summary: 'Backtest a strategy',
          body: backtestRequest,
          response: { 200: documented(backtestResult) },
        },
      },
      async ({ caller, body }, reply) => {
        const result = await backtests.run(caller, body, whileConnected(reply));
        api.outbox.hold(reply, 4 * result.dates.length + 20 * result.trades.length);
        return sendPieces(reply, 'application/json', backtestJson(result));
      },
    );

    withBars.post(
      '/sweeps',
      {
        config,
        schema: {
          tags,
          summary: 'Start backtests over a grid of params',
          body: sweepRequest,
          response: { 202: sweep },
        },
      },
      async ({ caller, body }, reply) => reply.code(202).send(await sweeps.start(caller, body)),
    );
  });

  api.get(
    '/sweeps',
    {
      schema: {
        tags,
        summary: 'Your sweeps, newest first',
        response: { 200: z.object({ sweeps: z.array(sweepSummary) }) },
      },
    },
    async ({ caller }) => ({ sweeps: sweeps.list(caller) }),
  );

  const one = { tags, params: z.object({ id: z.string().max(100) }), response: { 200: sweep } };

  api.get('/sweeps/:id', { schema: { ...one, summary: 'A sweep’s progress and rows' } }, async ({ caller, params }) =>
    sweeps.get(caller, params.id),
  );

  api.post(
    '/sweeps/:id/cancel',
    { schema: { ...one, summary: 'Stop a sweep, keeping its rows so far' } },
    async ({ caller, params }) => sweeps.cancel(caller, params.id),
  );
}
