import type { OutgoingHttpHeaders } from 'node:http';
import { WickworkError } from '@wickwork/sdk';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../accounts/caller.ts';
import type { Channel, ChannelEvent } from '../live/channel.ts';
import { Chore } from '../live/chore.ts';
import type { Services } from '../services.ts';
import type { Api } from './api.ts';
import { identify } from './authentication.ts';
import { loggedBody } from './errors.ts';

const MOST_STREAMS = 32;
/** How soon a stream notices what no event announces: a revoked token, or another process's write. */
const POLL_MS = 1000;
/** Proxies drop a connection that is silent for long. */
const KEEP_ALIVE_MS = 15_000;

const shuttingDown = () => new WickworkError('UNAVAILABLE', 'The server is shutting down. Try again shortly.');

/** Serves channels as server-sent events, a bounded number to each user, and ends them all on shutdown. */
export class EventStreams {
  readonly #services: Services;
  readonly #open = new Set<EventStream>();
  #closing = false;

  constructor(api: Api, services: Services) {
    this.#services = services;
    api.addHook('preClose', async () => {
      this.#closing = true;
      for (const stream of this.#open) stream.end(shuttingDown());
    });
  }

  /** A failure before the first events is thrown, and so answered as any other. */
  async serve(request: FastifyRequest, reply: FastifyReply, channel: Channel): Promise<void> {
    if (this.#closing) throw shuttingDown();
    if ([...this.#open].filter(({ userId }) => userId === request.caller.id).length >= MOST_STREAMS) {
      throw new WickworkError(
        'RATE_LIMITED',
        `You have ${MOST_STREAMS} streams open already. Close one, or follow several indicators on one stream.`,
        { retryAfterSeconds: 5 },
      );
    }
    const stream = new EventStream(reply, channel, () => identify(request, this.#services));
    this.#open.add(stream);
    try {
      await stream.run();
    } finally {
      this.#open.delete(stream);
    }
  }
}

class EventStream {
  readonly userId: number;
  readonly #reply: FastifyReply;
  readonly #channel: Channel;
  readonly #identify: () => Caller | undefined;
  readonly #ending = Promise.withResolvers<unknown>();
  #ended = false;
  #begun = false;
  #wroteAt = 0;

  constructor(reply: FastifyReply, channel: Channel, identify: () => Caller | undefined) {
    this.userId = reply.request.caller.id;
    this.#reply = reply;
    this.#channel = channel;
    this.#identify = identify;
  }

  /** Without a reason, the reader has gone. */
  end(reason?: unknown): void {
    this.#ended = true;
    this.#ending.resolve(reason);
  }

  /** Sends the channel's events until the stream ends. */
  async run(): Promise<void> {
    const { raw } = this.#reply;
    const end = (reason: unknown) => this.end(reason);
    const sending = new Chore(() => this.#sendNews(), end);
    const wake = () => sending.request();
    const stopListening = this.#channel.listen({ wake, end });
    const poll = setInterval(wake, POLL_MS);
    raw.on('drain', wake).on('close', () => this.end());
    if (raw.destroyed) this.end();
    wake();

    const reason = await this.#ending.promise;
    clearInterval(poll);
    stopListening();
    try {
      this.#finish(reason);
    } finally {
      // Its place is held until its last run is over, or opening and closing streams could pile up work.
      await sending.stop();
    }
  }

  async #sendNews(): Promise<void> {
    const caller = this.#identify();
    if (!caller)
      throw new WickworkError('UNAUTHORIZED', 'The token or the sign-in has been revoked, or its user is disabled.');
    // While the reader is behind, nothing is computed. It gets how things stand once it has caught up.
    if (this.#reply.raw.writableNeedDrain) return;
    const events = await this.#channel.read(caller);
    if (this.#ended) return;
    if (!this.#begun) this.#begin();
    if (events.length > 0) this.#write(events.map(eventText).join(''));
    else if (performance.now() - this.#wroteAt >= KEEP_ALIVE_MS) this.#write(': alive\n\n');
  }

  #begin(): void {
    this.#begun = true;
    this.#reply.hijack();
    this.#reply.raw.writeHead(200, {
      ...(this.#reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream; charset=utf-8',
      // nginx would otherwise hold events back until its buffer is full.
      'x-accel-buffering': 'no',
    });
  }

  #write(text: string): void {
    this.#wroteAt = performance.now();
    this.#reply.raw.write(text);
  }

  #finish(reason: unknown): void {
    const { raw, request } = this.#reply;
    if (reason === undefined) this.#reply.hijack();
    else if (!this.#begun) throw reason;
    else {
      const data = loggedBody(asReason(reason), request);
      // A reader that has stopped reading would hold the connection, and a shutdown, for ever.
      if (raw.writableNeedDrain) raw.destroy();
      else raw.end(eventText({ event: 'end', data }));
    }
  }
}

function eventText({ event, id, data }: ChannelEvent): string {
  return `event: ${event}\n${id === undefined ? '' : `id: ${id}\n`}data: ${JSON.stringify(data)}\n\n`;
}

function asReason(cause: unknown): WickworkError {
  if (cause instanceof WickworkError) return cause;
  return new WickworkError('INTERNAL', 'The stream failed. The server’s log has the details under this id.', { cause });
}
