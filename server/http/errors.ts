import { randomUUID } from 'node:crypto';
import { type ErrorCode, WickworkError } from '@wickwork/sdk';
import type { ErrorBody } from '@wickwork/sdk/client';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod';

const STATUS: Record<ErrorCode, number> = {
  COMPILE_ERROR: 400,
  IMPORT_NOT_ALLOWED: 400,
  INVALID_SPEC: 400,
  INVALID_PARAMS: 400,
  INVALID_BARS: 400,
  INVALID_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  TOO_LARGE: 413,
  INVALID_RESULT: 422,
  PLUGIN_ERROR: 422,
  TIMEOUT: 422,
  OUT_OF_MEMORY: 422,
  RATE_LIMITED: 429,
  INTERNAL: 500,
  UNAVAILABLE: 503,
};

/** Answers any failure in the one error shape. */
export function sendError(thrown: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const error = asWickworkError(thrown, request);
  if (error.retryAfterSeconds !== undefined) reply.header('retry-after', error.retryAfterSeconds);
  return reply.code(STATUS[error.code]).type('application/json').send(loggedBody(error, request));
}

/** Gives the error an id, and logs it under that id with the context that each layer added. */
export function loggedBody(error: WickworkError, request: FastifyRequest): ErrorBody {
  const { code, message, diagnostics, logs, remedies, context, cause } = error;
  const id = randomUUID();
  const entry = {
    errorId: id,
    code,
    route: `${request.method} ${request.routeOptions.url ?? '(none)'}`,
    user: request.caller?.name,
    ...context,
  };
  if (STATUS[code] >= 500) request.log[cause === undefined ? 'warn' : 'error']({ ...entry, err: cause }, message);
  else request.log.info(entry, message);
  return { error: { id, code, message, diagnostics, logs, remedies } };
}

function asWickworkError(thrown: unknown, request: FastifyRequest): WickworkError {
  if (thrown instanceof WickworkError) return thrown;
  if (hasZodFastifySchemaValidationErrors(thrown)) {
    const [{ instancePath, message }] = thrown.validation;
    const field = instancePath.split('/').filter(Boolean).join('.');
    const where = field ? `The field "${field}" of the ${thrown.validationContext}` : `The ${thrown.validationContext}`;
    return new WickworkError('INVALID_REQUEST', `${where} is not valid. ${message?.slice(0, 300)}.`);
  }

  const { statusCode = 500, message, code } = thrown as Partial<FastifyError>;
  if (statusCode === 413)
    return new WickworkError(
      'TOO_LARGE',
      `The body is larger than the ${request.routeOptions.bodyLimit} bytes that this route takes.`,
    );
  if (statusCode === 403 || statusCode === 404) return new WickworkError('NOT_FOUND', 'There is no such file.');
  if (statusCode < 500) return new WickworkError('INVALID_REQUEST', `${message}.`);
  if (code === 'ECONNRESET' || code === 'ERR_STREAM_PREMATURE_CLOSE')
    return new WickworkError('INVALID_REQUEST', 'The request broke off before its end.');
  return new WickworkError(
    'INTERNAL',
    'Something went wrong in the server. Its log has the details under this error’s id.',
    { cause: thrown },
  );
}
