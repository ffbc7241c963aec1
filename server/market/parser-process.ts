// Parses one large upload, read from stdin, and exits. See `Parser`.
import { buffer } from 'node:stream/consumers';
import { type Diagnostic, type ErrorCode, WickworkError } from '@wickwork/sdk';
import { parse } from './parsing.ts';

export type ParserMessage =
  | { progress: number }
  | { parsed: unknown }
  | { error: { code: ErrorCode; message: string; diagnostics?: Diagnostic[] } };

const send = (message: ParserMessage) => process.send?.(message);

// The parent ends this process once it has the answer, or by dying.
process.on('disconnect', () => process.exit());
try {
  const parsed = await parse(await buffer(process.stdin), JSON.parse(process.argv[2]), (progress) =>
    send({ progress }),
  );
  send({ parsed });
} catch (error) {
  if (!(error instanceof WickworkError)) throw error;
  send({ error: { code: error.code, message: error.message, diagnostics: error.diagnostics } });
}
