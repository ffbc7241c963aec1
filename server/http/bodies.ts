import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { WickworkError } from '@wickwork/sdk';
import type { RunResult } from '@wickwork/sdk/client';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Bytes, Parser } from '../market/parser.ts';
import type { Api } from './api.ts';
import { ARROW_STREAM, ARROW_TYPES, resultArrow } from './arrow-results.ts';
import { callInQuery } from './schemas/fields.ts';

/** How long a connection may neither send nor read before it is dropped. */
const STALL_MS = 30_000;
const SLOWEST_BYTES_PER_MS = 20;

/** Reads every body as JSON, whatever its type says, since `curl -d` calls it a form. An empty one is no body. */
export function acceptJson(api: Api): void {
  const parseJson = api.getDefaultJsonParser('error', 'ignore');
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', { parseAs: 'string' }, (request, body, done) =>
    body === '' ? done(null) : parseJson(request, String(body), done),
  );
}

/** For routes whose JSON can carry bars, and so be large. */
export function acceptJsonWithBars(api: Api, parser: Parser): void {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', async (request: FastifyRequest) =>
    parser.parse(request.caller.name, bytesOf(request, parser), { as: 'request' }),
  );
}

/** Lets a run's body be its bars alone, in Arrow. Its name and params are then in the query, and move to the body. */
export function acceptArrowBars(api: Api, parser: Parser): void {
  api.addContentTypeParser(ARROW_TYPES, async (request: FastifyRequest) => {
    const { format, ...query } = request.query as Record<string, unknown>;
    const call = callInQuery.safeParse(query);
    if (!call.success) {
      throw new WickworkError(
        'INVALID_REQUEST',
        'With an Arrow body, put the name and any params (as JSON) in the query, as in ?name=RSI&params={"period":7}.',
      );
    }
    request.query = { format };
    return { ...call.data, bars: await parser.parse(request.caller.name, bytesOf(request, parser), { as: 'arrow' }) };
  });
  api.addHook('preValidation', async ({ query }) => {
    if (Object.keys(query as object).some((key) => key in callInQuery.shape))
      throw new WickworkError('INVALID_REQUEST', 'With a JSON body, put the name and params in it, not in the query.');
  });
}

/** Leaves the body unread, for `bytesOf`. */
export function acceptFiles(api: Api): void {
  // Fastify refuses a type that is not well formed, and the type means nothing here.
  api.addHook('onRequest', async ({ headers }) => {
    headers['content-type'] = 'application/octet-stream';
  });
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', (_request, _payload, done) => done(null));
}

export function bytesOf({ raw, headers }: FastifyRequest, parser: Parser): Bytes {
  parser.checkSize(Number(headers['content-length'] ?? 0));
  // Giving up on the body must not close the connection before the error has been sent.
  return keepingPace(raw.iterator({ destroyOnReturn: false }), () => raw.destroy());
}

/** An upload holds a parser while it arrives, so one that falls far behind a slow line's pace is dropped. */
async function* keepingPace(chunks: Bytes, drop: () => void): Bytes {
  let allowedMs = STALL_MS;
  let since = performance.now();
  let timer = setTimeout(drop, allowedMs);
  try {
    for await (const chunk of chunks) {
      clearTimeout(timer);
      allowedMs = Math.min(STALL_MS, allowedMs - (performance.now() - since) + chunk.length / SLOWEST_BYTES_PER_MS);
      yield chunk;
      since = performance.now();
      timer = setTimeout(drop, Math.max(0, allowedMs));
    }
  } finally {
    clearTimeout(timer);
  }
}

const PIECE_CHARACTERS = 2 ** 18;

/** Sends text that is made bit by bit. Other requests are served between the pieces of a long one. */
export function sendPieces(
  reply: FastifyReply,
  type: 'application/json' | 'text/csv',
  bits: Iterable<string>,
): FastifyReply {
  const iterator = bits[Symbol.iterator]();
  let ended = false;
  const nextPiece = () => {
    let piece = '';
    while (!ended && piece.length < PIECE_CHARACTERS) {
      const bit = iterator.next();
      if (bit.done) ended = true;
      else piece += bit.value;
    }
    return piece;
  };
  const first = nextPiece();
  if (!ended) reply.raw.setTimeout(STALL_MS, () => reply.raw.destroy());
  async function* pieces(): AsyncGenerator<string> {
    yield first;
    while (!ended) {
      await nextTurn();
      yield nextPiece();
    }
  }
  return reply.type(`${type}; charset=utf-8`).send(ended ? first : Readable.from(pieces(), { objectMode: false }));
}

export async function sendArrow(reply: FastifyReply, result: RunResult): Promise<FastifyReply> {
  const pieces = await resultArrow(result);
  reply.raw.setTimeout(STALL_MS, () => reply.raw.destroy());
  return reply.type(ARROW_STREAM).send(Readable.from(pieces, { objectMode: false }));
}
