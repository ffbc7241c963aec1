// Parses uploads for the server, one at a time. See `Parser`.
import { type Diagnostic, type ErrorCode, WickworkError } from '@wickwork/sdk';
import { type ParseOrder, parse } from './parsing.ts';

/** An upload's chunks, then what to make of them. */
export type ToParser = { chunk: Uint8Array } | { order: ParseOrder };

export type FromParser =
  | { progress: number }
  | { parsed: unknown }
  | { error: { code: ErrorCode; message: string; diagnostics?: Diagnostic[] } };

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
    send({ error: { code: error.code, message: error.message, diagnostics: error.diagnostics } });
  }
});
