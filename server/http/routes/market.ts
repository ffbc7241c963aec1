import { datedCsv } from '@wickwork/sdk/client';
import { z } from 'zod';
import { arrayJson, columnsJson, objectJson, rowsJson } from '../../json-pieces.ts';
import { importOptionsSchema } from '../../market/import/index.ts';
import type { Shelf } from '../../market/market.ts';
import { windowOf } from '../../market/window.ts';
import type { Services } from '../../services.ts';
import type { Api } from '../api.ts';
import { acceptFiles, bytesOf, sendPieces } from '../bodies.ts';
import { appended, bar, importResult, symbolInfo } from '../schemas/answers.ts';
import { date, documented, flag, id, interval, noContent, symbol } from '../schemas/fields.ts';

const params = z.object({ symbol });
const window = z.object({
  from: date.optional(),
  to: date.optional(),
  limit: id.optional().describe('Keeps only the latest'),
});
const change = z.strictObject({
  timeZone: z.string().max(100).optional(),
  shared: z.boolean().optional().describe('For admins'),
  owner: z.string().optional().describe('Lets an admin name another user’s'),
});

export function marketRoutes(api: Api, services: Services): void {
  const { symbols, series } = services.market;
  shelfRoutes(api, services, symbols, { plural: 'symbols', rows: 'bars', tags: ['Symbols'] });
  shelfRoutes(api, services, series, { plural: 'series', rows: 'values', tags: ['Series'] });

  api.get(
    '/symbols/:symbol/bars',
    {
      config: { rate: 'runs' },
      schema: {
        tags: ['Symbols'],
        summary: 'A symbol’s bars, oldest first',
        params,
        querystring: window.extend({
          interval: interval.optional(),
          format: z.enum(['rows', 'columns', 'csv']).optional(),
        }),
        response: { 200: documented(z.object({ bars: z.array(bar) })) },
      },
    },
    ({ caller, params, query }, reply) => {
      const table = windowOf(symbols.reader.load(caller, params.symbol, query.interval).table, query);
      api.outbox.hold(reply, table.length * table.names.length);
      if (query.format !== 'csv')
        return sendPieces(
          reply,
          'application/json',
          objectJson({ bars: (query.format === 'columns' ? columnsJson : rowsJson)(table) }),
        );
      const columns = table.names
        .filter((name) => name !== 'date')
        .map((name) => [name, (row: number) => table.column(name)[row]]);
      return sendPieces(reply, 'text/csv', datedCsv(table.column('date'), Object.fromEntries(columns)));
    },
  );

  api.post(
    '/symbols/:symbol/bars',
    {
      config: { rate: 'runs' },
      schema: {
        tags: ['Symbols'],
        summary: 'Append a bar, or replace the forming one',
        params,
        body: bar.extend({
          date,
          closed: z.boolean().optional().describe('The bar is final. Otherwise it closes when the next one comes'),
        }),
        response: { 200: appended },
      },
    },
    ({ caller, params, body }) => symbols.writer.append(caller, params.symbol, body, body.closed ?? false),
  );

  api.get(
    '/series/:symbol/values',
    {
      config: { rate: 'runs' },
      schema: {
        tags: ['Series'],
        summary: 'An outside series’ values, oldest first',
        params,
        querystring: window,
        response: {
          200: documented(z.object({ values: z.array(z.object({ date: z.number(), value: z.number().nullable() })) })),
        },
      },
    },
    ({ caller, params, query }, reply) => {
      const table = windowOf(series.reader.load(caller, params.symbol).table, query);
      const values = arrayJson(table.length, (i) => ({
        date: table.column('date')[i],
        value: table.column('close')[i],
      }));
      return sendPieces(reply, 'application/json', objectJson({ values }));
    },
  );

  api.post(
    '/series/:symbol/values',
    {
      config: { rate: 'runs' },
      schema: {
        tags: ['Series'],
        summary: 'Append a value, or replace the latest',
        params,
        body: z.object({ date, value: z.number() }),
        response: { 200: appended },
      },
    },
    ({ caller, params, body }) =>
      series.writer.append(caller, params.symbol, { date: body.date, close: body.value }, true),
  );
}

/** The routes that symbols and outside series have alike. */
function shelfRoutes(
  api: Api,
  { parser }: Services,
  { reader, writer, importer }: Shelf,
  words: { plural: string; rows: string; tags: string[] },
): void {
  const { plural, rows, tags } = words;
  api.get(
    `/${plural}`,
    {
      schema: {
        tags,
        summary: `The ${plural} that the caller can read`,
        querystring: z.object({ all: flag.describe('For admins: everyone’s') }),
        response: { 200: z.object({ [plural]: z.array(symbolInfo) }) },
      },
    },
    ({ caller, query }) => ({ [plural]: reader.list(caller, query) }),
  );

  api.get(
    `/${plural}/:symbol`,
    { schema: { tags, summary: 'What one holds', params, response: { 200: symbolInfo } } },
    ({ caller, params }) => reader.info(caller, params.symbol),
  );

  api.patch(
    `/${plural}/:symbol`,
    {
      schema: { tags, summary: 'Set its time zone, or share it', params, body: change, response: { 200: symbolInfo } },
    },
    ({ caller, params, body }) => writer.update(caller, params.symbol, body),
  );

  api.delete(
    `/${plural}/:symbol`,
    { schema: { tags, summary: `Delete it with all its ${rows}`, params, response: noContent } },
    ({ caller, params }, reply) => {
      writer.remove(caller, params.symbol);
      return reply.code(204).send();
    },
  );

  api.register(async (uploads: Api) => {
    acceptFiles(uploads);
    uploads.put(
      `/${plural}/:symbol/${rows}`,
      {
        config: { rate: 'runs' },
        schema: {
          tags,
          summary: `Import a file of ${rows}, merged by date`,
          description: 'The body is the file’s bytes, of any content type.',
          params,
          querystring: importOptionsSchema
            .extend({ dryRun: flag.describe('Reads the file and stores nothing') })
            .strict(),
          response: { 200: importResult },
        },
      },
      (request) => importer.import(request.caller, request.params.symbol, bytesOf(request, parser), request.query),
    );
  });
}
