// The parts of requests that several routes share.
import { INTERVALS } from '@wickwork/sdk/engine';
import { z } from 'zod';

export const name = z.string().min(1).max(200).describe('NAME, owner/NAME or owner/NAME@3');

export const symbol = z.string().min(1).max(200);

export const interval = z.enum(INTERVALS);

/** The registry checks params against the spec, and names the one at fault. */
export const params = z
  .unknown()
  .optional()
  .meta({ type: 'object', description: 'By name; the rest take their defaults', example: { period: 14 } });

export const date = z.union([z.number(), z.string().max(40)]).describe('Epoch milliseconds, or ISO text');

/** A switch in a query. */
export const flag = z.stringbool().optional();

export const id = z.coerce.number().int().positive();

/** An answer that is sent as a stream, as CSV, or not at all: the schema documents it, and the route's types do not see it. */
export const documented = (schema: z.ZodType): z.ZodType => schema;

export const noContent = { 204: documented(z.null().describe('Done')) };

/** A field of a query that holds JSON. */
export function jsonText<Schema extends z.ZodType>(schema: Schema) {
  const parse = (text: string, context: z.RefinementCtx): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      context.addIssue('It must be JSON');
      return z.NEVER;
    }
  };
  return z.string().transform(parse).pipe(schema);
}

/** Params in a query. */
export const paramsText = jsonText(z.unknown()).optional().describe('JSON, such as {"period":14}');

/** What to run, when the body is the bars alone. */
export const callInQuery = z.strictObject({ name, params: paramsText });
