// What the API answers, for the OpenAPI document. Each is tied to the client's type, so the two cannot drift apart.
import type { IndicatorInfo, ParamSpecs, ParamsInput, PluginInfo } from '@wickwork/sdk';
import type * as wire from '@wickwork/sdk/client';
import { COLUMNS, ERROR_CODES, PLOT_STYLES, VALUE_TYPES } from '@wickwork/sdk/engine';
import { z } from 'zod';
import { interval } from './fields.ts';

const strings = z.array(z.string()).readonly();
const anObject = <Type>(description: string) => z.any().meta({ type: 'object', description }) as z.ZodType<Type>;

export const errorBody: z.ZodType<wire.ErrorBody> = z
  .object({
    error: z.object({
      id: z.string().describe('Finds this failure in the server’s log'),
      code: z.enum(ERROR_CODES),
      message: z.string(),
      diagnostics: z.array(z.object({ line: z.int(), column: z.int(), message: z.string() })).optional(),
      logs: z.array(z.string()).optional(),
      remedies: z
        .array(
          z.object({
            option: z.string(),
            value: z.union([z.string(), z.number(), z.boolean()]),
            plugin: z.string().optional(),
          }),
        )
        .optional()
        .describe('Choices: the same request with one of these options set gets past this refusal'),
    }),
  })
  .meta({ id: 'Error', description: 'Every failure' });

export const usedParams = anObject<ParamsInput>('The params by name, defaults included');

const pluginFields = {
  name: z.string(),
  description: z.string(),
  params: anObject<ParamSpecs>('By name: { type, default, description?, min?, max?, choices? }'),
  uses: strings,
  symbols: strings,
  series: strings,
};
const strategySpec: z.ZodType<PluginInfo> = z.object(pluginFields).meta({ id: 'StrategySpec' });

const valueType = z.enum(VALUE_TYPES);
const indicatorSpec: z.ZodType<IndicatorInfo> = z
  .object({
    ...pluginFields,
    valueType,
    labels: strings.optional(),
    outputs: z.record(
      z.string(),
      z.object({
        label: z.string(),
        valueType,
        plot: z.enum(PLOT_STYLES),
        labels: strings.optional(),
        color: z.string().optional(),
        colors: strings.optional(),
        fillTo: z.string().optional(),
        offset: z.int().optional(),
      }),
    ),
    category: z.string().optional(),
    levels: z.array(z.number()).readonly().optional(),
    warmup: z.int().optional(),
  })
  .meta({ id: 'IndicatorSpec' });

const status = z.enum(['draft', 'pending', 'approved', 'rejected', 'revoked']);
export const versionRef = z.object({ owner: z.string(), name: z.string(), version: z.int() });
const maybeNumber = z.number().nullable();

const check: z.ZodType<wire.Check> = z.object({
  id: z.string(),
  status: z.enum(['pass', 'warn', 'fail']),
  message: z.string(),
  evidence: z
    .object({
      symbol: z.string(),
      params: usedParams,
      changes: z.array(
        z.object({
          date: z.number(),
          output: z.string(),
          before: maybeNumber,
          after: maybeNumber,
          cutDate: z.number(),
        }),
      ),
    })
    .optional(),
});

const versionFields = versionRef.extend({
  status,
  checks: z.array(check),
  imports: z.array(z.string()),
  uses: z.array(versionRef.extend({ status })),
  createdAt: z.number(),
  comment: z.string().optional(),
  history: z.array(
    z.object({
      status,
      by: z.string(),
      at: z.number(),
      comment: z.string().optional(),
      override: z.boolean().optional(),
    }),
  ),
});

export const version: z.ZodType<wire.Version> = z
  .union([
    versionFields.extend({ kind: z.literal('indicator'), spec: indicatorSpec }),
    versionFields.extend({ kind: z.literal('strategy'), spec: strategySpec }),
  ])
  .meta({ id: 'Version' });

export const catalogueEntry: z.ZodType<wire.CatalogueEntry> = z
  .object({
    name: z.string(),
    builtIn: z.boolean(),
    spec: indicatorSpec,
    owner: z.string().optional(),
    version: z.int().optional(),
    status: status.optional(),
  })
  .meta({ id: 'Indicator' });

const jsonValue = z.union([z.number(), z.boolean(), z.string(), z.null()]);

export const runResult: z.ZodType<wire.RunResultJson> = z
  .object({
    name: z.string(),
    owner: z.string().nullable(),
    version: z.int().nullable(),
    spec: indicatorSpec,
    params: usedParams,
    interval: interval.optional(),
    dates: z.array(z.number()),
    outputs: z.record(z.string(), z.array(jsonValue)),
    offsets: z.record(z.string(), z.int()),
    logs: z.array(z.string()),
    elapsedMs: z.number(),
    timeoutMs: z.number(),
  })
  .meta({ id: 'RunResult' });

export const user: z.ZodType<wire.User> = z
  .object({
    name: z.string(),
    admin: z.boolean(),
    disabled: z.boolean(),
    hasPassword: z.boolean(),
    createdAt: z.number(),
  })
  .meta({ id: 'User' });

export const invitation: z.ZodType<wire.Invitation> = z.object({
  user,
  link: z.string().optional().describe('Signs the user in once'),
});

export const apiToken = z.object({
  id: z.int(),
  name: z.string(),
  createdAt: z.number(),
  lastUsedAt: maybeNumber,
}) satisfies z.ZodType<wire.ApiToken>;

export const auditEntry: z.ZodType<wire.AuditEntry> = z.object({
  id: z.int(),
  at: z.number(),
  actor: z.string(),
  action: z.string(),
  subject: z.string(),
  detail: z.string().nullable(),
});

export const symbolInfo: z.ZodType<wire.SymbolInfo> = z
  .object({
    symbol: z.string(),
    owner: z.string().nullable(),
    shared: z.boolean(),
    description: z.string().optional(),
    timeZone: z.string(),
    columns: z.array(z.enum(COLUMNS)),
    count: z.int(),
    firstDate: z.number(),
    lastDate: z.number(),
    step: z.number(),
  })
  .meta({ id: 'Symbol' });

const price = maybeNumber.optional();
export const bar = z.object({ date: z.number(), open: price, high: price, low: price, close: price, volume: price });

export const importResult: z.ZodType<wire.ImportResult> = z
  .object({
    count: z.int().describe('How many bars the file held'),
    total: z.int().describe('How many are stored with them'),
    warnings: z.array(z.object({ line: z.int().optional(), message: z.string() })),
    understood: anObject<wire.Understood>(
      'How the file was read: its format, encoding, separator, columns, date format and order',
    ),
    firstDate: z.number(),
    lastDate: z.number(),
    sample: z.array(bar),
  })
  .meta({ id: 'ImportResult' });

export const appended = z.object({ total: z.int(), replaced: z.boolean() });
