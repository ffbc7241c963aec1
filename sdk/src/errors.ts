/** Every way in which a call to Wickwork can fail. */
export const ERROR_CODES = [
  'COMPILE_ERROR',
  'IMPORT_NOT_ALLOWED',
  'INVALID_SPEC',
  'INVALID_PARAMS',
  'INVALID_BARS',
  'INVALID_RESULT',
  'INVALID_REQUEST',
  'PLUGIN_ERROR',
  'TIMEOUT',
  'OUT_OF_MEMORY',
  'UNAUTHORIZED',
  'NOT_FOUND',
  'FORBIDDEN',
  'CONFLICT',
  'TOO_LARGE',
  'RATE_LIMITED',
  'UNAVAILABLE',
  'INTERNAL',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** A place in the user's own source. Lines and columns count from 1. */
export interface Diagnostic {
  line: number;
  column: number;
  message: string;
}

/** A choice that is the user's to make: the same request, with `option` set to `value`, gets past this refusal. */
export interface Remedy {
  option: string;
  value: string | number | boolean;
  /** With `baseVersion`: the name of the caller's plugin that would be saved over. */
  plugin?: string;
}

export interface ErrorDetails {
  /** Finds this failure in the server's log. */
  id?: string;
  diagnostics?: Diagnostic[];
  /** What the plugin logged before it failed. */
  logs?: string[];
  remedies?: Remedy[];
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A failure with a code for programs and a message for people. */
export class WickworkError extends Error {
  override readonly name = 'WickworkError';
  readonly code: ErrorCode;
  readonly id: string | undefined;
  readonly diagnostics: Diagnostic[] | undefined;
  readonly logs: string[] | undefined;
  readonly remedies: Remedy[] | undefined;
  readonly retryAfterSeconds: number | undefined;
  /** What each layer knew as the error passed through it. For the log, not for the caller. */
  readonly context: Record<string, string | number> = {};

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.id = details.id;
    this.diagnostics = details.diagnostics;
    this.logs = details.logs;
    this.remedies = details.remedies;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}
