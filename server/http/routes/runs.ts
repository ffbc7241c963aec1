import type { WickworkError } from '@wickwork/sdk';
import { type BatchResult, type IndicatorCall, type RunResult, resultCsv } from '@wickwork/sdk/client';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { listJson, objectJson, runJson } from '../../json-pieces.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { ARROW_STREAM } from '../arrow-results.ts';
import { acceptArrowBars, acceptJsonWithBars, sendArrow, sendPieces } from '../bodies.ts';
import { loggedBody } from '../errors.ts';
import { errorBody, runResult } from '../schemas/answers.ts';
import { callInQuery, documented, interval, name, params, symbol } from '../schemas/fields.ts';

const tags = ['Runs'];
const config = { rate: 'runs' } as const;
const MOST_SERIES = 20_000;

const input = z.object({
  bars: z
    .unknown()
    .optional()
    .describe(
      'An array of { date, open, high, low, close, volume }, or a record of those columns; only those that are read are needed',
    ),
  symbol: symbol.optional().describe('A stored symbol, in place of bars'),
  interval: interval.optional().describe('Resamples the stored symbol'),
});

/** An object with the given fields and either `bars` or a `symbol`. */
function onInput<Shape extends z.ZodRawShape>(shape: Shape) {
  const read = (body: unknown) => body as z.output<typeof input>;
  return z
    .strictObject({ ...shape, ...input.shape })
    .refine(
      (body) => (read(body).bars === undefined) !== (read(body).symbol === undefined),
      'Give either "bars" or "symbol"',
    )
    .refine(
      (body) => read(body).bars === undefined || read(body).interval === undefined,
      '"interval" resamples a stored "symbol", not "bars"',
    );
}

const inputOf = ({ bars, symbol, interval }: z.output<typeof input>) => bars ?? { symbol, interval };

export function runRoutes(api: Api, { registry: { runs }, parser }: Services): void {
  acceptJsonWithBars(api, parser);

  const one = {
    querystring: z.object({ format: z.enum(['json', 'csv', 'arrow']).optional() }),
    response: { 200: documented(runResult) },
  };
  const hold = (reply: FastifyReply, results: readonly BatchResult[]) => {
    const sizes = results.map((result) =>
      result.error ? 0 : result.dates.length * (1 + Object.keys(result.outputs).length),
    );
    api.outbox.hold(
      reply,
      sizes.reduce((sum, size) => sum + size, 0),
    );
  };
  const send = (reply: FastifyReply, result: RunResult, format?: string) => {
    hold(reply, [result]);
    if (format === 'arrow') return sendArrow(reply, result);
    return format === 'csv'
      ? sendPieces(reply, 'text/csv', resultCsv(result))
      : sendPieces(reply, 'application/json', runJson(result));
  };
  const sendAll = async (reply: FastifyReply, work: () => Promise<BatchResult[]>) => {
    const results = await api.outbox.gather(reply, work);
    hold(reply, results);
    const failureJson = function* (error: WickworkError) {
      yield JSON.stringify(loggedBody(error, reply.request));
    };
    const bits = results.map((result) => (result.error ? failureJson(result.error) : runJson(result)));
    return sendPieces(reply, 'application/json', objectJson({ results: listJson(bits) }));
  };

  api.register(async (scope: Api) => {
    acceptArrowBars(scope, parser);
    scope.post(
      '/run',
      {
        config,
        schema: {
          tags,
          summary: 'Run an indicator by name',
          description: `The body can also be the bars alone, as Arrow IPC (${ARROW_STREAM}), with name and params in the query.`,
          body: onInput({ name, params }).meta({ examples: [{ name: 'RSI', params: { period: 7 }, symbol: 'AAPL' }] }),
          ...one,
          querystring: one.querystring.extend(callInQuery.partial().shape),
        },
      },
      async ({ caller, body, query }, reply) =>
        send(reply, await runs.run(caller, body.name, inputOf(body), body.params), query.format),
    );
  });

  api.post(
    '/preview',
    {
      config,
      schema: {
        tags,
        summary: 'Run an indicator’s source without saving it',
        body: onInput({ source: z.string(), params }),
        ...one,
      },
    },
    async ({ caller, body, query }, reply) =>
      send(reply, await runs.preview(caller, body.source, inputOf(body), body.params), query.format),
  );

  api.post(
    '/run-many',
    {
      config,
      schema: {
        tags,
        summary: 'Run many indicators on one series',
        body: onInput({ indicators: z.array(z.strictObject({ name, params })) }),
        response: { 200: documented(z.object({ results: z.array(runResult) })) },
      },
    },
    async ({ caller, body }, reply) =>
      sendAll(reply, () => runs.runMany(caller, body.indicators as IndicatorCall[], inputOf(body))),
  );

  api.post(
    '/run-batch',
    {
      config,
      schema: {
        tags,
        summary: 'Run one indicator on many series; one failure does not fail the rest',
        body: z.strictObject({ name, params, series: z.array(onInput({})).max(MOST_SERIES) }),
        response: { 200: documented(z.object({ results: z.array(z.union([runResult, errorBody])) })) },
      },
    },
    async ({ caller, body }, reply) =>
      sendAll(reply, () => runs.runBatch(caller, body.name, body.series.map(inputOf), body.params)),
  );
}
