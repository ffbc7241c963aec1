// Parses uploads for the server, one at a time. See `Parser`.
import { WickworkError } from '@wickwork/sdk';
import { type ParseOrder, parse } from './parsing.ts';

/** An upload's chunks, then what to make of them. */
export type ToParser = { chunk: Uint8Array } | { order: ParseOrder };

export type FromParser =
  | { progress: number }
  | { parsed: unknown }
  | { error: Pick<WickworkError, 'code' | 'message' | 'diagnostics' | 'remedies'> };

const send = (message: FromParser) => process.send?.(message);
const chunks: Uint8Array[] = [];

process.on('message', async (message: ToParser) => {
  if ('chunk' in message) {
    chunks.push(message.chunk);
    return;
  }
  try {
    send({ parsed: await parse(Buffer.concat(chunks.splice(0)), message.order, (progress) => send({ progress })) });
  } catch (error) {
    if (!(error instanceof WickworkError)) throw error;
    const { code, diagnostics, remedies } = error;
    send({ error: { code, message: error.message, diagnostics, remedies } });
  }
});
