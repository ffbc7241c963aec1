import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

const BACKLOG_BYTES = 16 * 2 ** 20;

/** JSON lines on stderr. When nothing takes them they are dropped: a stuck or full log must not stop the server. */
export function openLog(level: string): Logger {
  const stream = destination({ dest: 2, sync: false, maxLength: BACKLOG_BYTES });
  stream.on('error', () => {});
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    stream,
  );
}
