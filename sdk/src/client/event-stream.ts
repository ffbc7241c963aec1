import { WickworkError } from '../errors.ts';
import type { ErrorBody, RequestOptions, Signal, Transport } from './transport.ts';

declare const TextDecoder: new () => { decode(bytes: Uint8Array | undefined, options: { stream: boolean }): string };

interface ByteReader {
  read(): Promise<{ done: boolean; value?: Uint8Array }>;
  cancel(): Promise<void>;
}

/** An open stream of events. */
export interface Subscription {
  /** Stops it. The listener is not called again. */
  close(): void;
  /**
   * Gives why it ended, or nothing if the caller closed or aborted it. After `UNAVAILABLE` it is worth
   * subscribing again. It rejects only with what the listener threw.
   */
  readonly ended: Promise<WickworkError | undefined>;
}

export interface ServerEvent {
  event: string;
  id?: string;
  data: string;
}

/** Reads server-sent events over `fetch`, since an `EventSource` can neither send a token nor say why it failed. */
export async function openEventStream(
  http: Transport,
  route: string,
  options: RequestOptions,
  onEvent: (event: ServerEvent) => void,
): Promise<Subscription> {
  const response = await http.open('GET', route, options);
  if (!response.body || !response.headers.get('content-type')?.startsWith('text/event-stream'))
    throw new WickworkError('UNAVAILABLE', 'The server did not answer with a stream of events.');
  const reader = response.body.getReader() as ByteReader;

  let closed = false;
  const close = () => {
    closed = true;
    // Cancelling fails only when the stream has already broken, which `ended` tells.
    reader.cancel().catch(() => {});
  };
  const stop: Signal = {
    get aborted() {
      return closed || options.signal?.aborted === true;
    },
  };
  return { close, ended: deliver(reader, stop, onEvent).finally(close) };
}

async function deliver(
  reader: ByteReader,
  stop: Signal,
  onEvent: (event: ServerEvent) => void,
): Promise<WickworkError | undefined> {
  for await (const event of eventsOf(reader)) {
    if (stop.aborted) break;
    if (event.event === 'end') {
      const { code, message, ...details } = (JSON.parse(event.data) as ErrorBody).error;
      return new WickworkError(code, message, details);
    }
    onEvent(event);
  }
  return stop.aborted ? undefined : new WickworkError('UNAVAILABLE', 'The connection to the server was lost.');
}

/** Ends when the stream does, whether cleanly or not. */
async function* eventsOf(reader: ByteReader): AsyncGenerator<ServerEvent> {
  const decoder = new TextDecoder();
  let unfinished = '';
  for (;;) {
    const chunk = await reader.read().catch(() => undefined);
    if (!chunk || chunk.done) return;
    const blocks = (unfinished + decoder.decode(chunk.value, { stream: true })).split('\n\n');
    unfinished = blocks.pop() ?? '';
    for (const block of blocks) {
      const fields = block.split('\n').map((line) => /^(\w+): (.*)$/s.exec(line)?.slice(1) ?? []);
      const { event, id, data } = Object.fromEntries(fields);
      if (data !== undefined) yield { event, id, data };
    }
  }
}
