import { type IndicatorInfo, type ParamSpec, type PluginInfo, WickworkError } from '@wickwork/sdk';
import {
  describeIndicator,
  describePlugin,
  expectation,
  isRecord,
  PLOT_STYLES,
  paramKey,
  readParam,
  show,
  VALUE_TYPES,
} from '@wickwork/sdk/engine';
import { z } from 'zod';
import { NOT_DATA } from '../sandbox/protocol.ts';
import type { Settings } from '../settings.ts';

export type SpecLimits = Pick<Settings, 'maxParams' | 'maxOutputs'>;

/** A fault in a spec. `path` leads to the field. */
export class SpecError extends WickworkError {
  readonly path: readonly PropertyKey[];

  constructor(path: readonly PropertyKey[], complaint: string) {
    const field = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 80)}`)).join('');
    super('INVALID_SPEC', `spec${field} ${complaint}`);
    this.path = path;
  }
}

const PLUGIN_NAME = /^(?=.*[A-Za-z0-9])(?! )[\w -]{1,64}(?<! )$/;
const FIELD_NAME = /^[A-Za-z]\w{0,63}$/;
const MOST_NAMES = 32;

// Each schema's error is what the field "must be".
const text = (longest: number, shortest = 0) => {
  const error = `text of ${shortest > 0 ? `${shortest} to` : 'at most'} ${longest} characters`;
  return z.string({ error }).min(shortest, { error }).max(longest, { error });
};
const matching = (pattern: RegExp, error: string) => z.string({ error }).regex(pattern, { error });
const oneOf = <const Choices extends readonly string[]>(choices: Choices, named: readonly string[] = choices) =>
  z.enum(choices, { error: `one of ${named.join(', ')}` });
const list = <Item extends z.ZodType>(item: Item, most: number, least = 0) => {
  const error = `an array of ${least > 0 ? `${least} to` : 'at most'} ${most} items`;
  return z.array(item, { error }).min(least, { error }).max(most, { error });
};
const fields = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, { error: `an object with the fields ${Object.keys(shape).join(', ')}` });
const named = <Item extends z.ZodType>(item: Item) =>
  z.record(z.string(), item, { error: 'an object, with an entry for each by name' });

const number = z.number({ error: 'a finite number' });
const colour = matching(
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]{3,20}|(rgb|hsl)a?\([\d\s.,%/]{5,40}\))$/i,
  'a CSS colour such as "#2962ff"',
);
const valueType = oneOf([...VALUE_TYPES, 'DOLLAR', 'NUMERIC'], VALUE_TYPES);
const labels = list(text(64, 1), 64, 1);

const paramOf = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  fields({ type: z.literal(type), default: z.unknown().optional(), description: text(500).optional(), ...shape });
const bounds = { min: number.optional(), max: number.optional() };
const paramSchema = z.discriminatedUnion(
  'type',
  [
    paramOf('INTEGER', bounds),
    paramOf('FLOAT', bounds),
    paramOf('BOOLEAN', {}),
    paramOf('STRING', { choices: list(text(200), 200, 1).optional() }),
    paramOf('BAR_INTERVAL', { resample: z.boolean({ error: 'true or false' }).optional() }),
    paramOf('SOURCE', {}),
    paramOf('SYMBOL', {}),
    paramOf('SERIES', {}),
  ],
  { error: 'as param.integer, float, boolean, string, barInterval, source, symbol or series makes it' },
);

const pluginFields = {
  name: matching(PLUGIN_NAME, '1 to 64 letters, digits, spaces, "_" or "-", with no space at either end'),
  description: text(2000),
  params: named(paramSchema).optional(),
  uses: list(text(128, 1), MOST_NAMES).optional(),
  symbols: list(text(48, 1), MOST_NAMES).optional(),
  series: list(text(48, 1), MOST_NAMES).optional(),
};

const strategySchema = fields(pluginFields);

const indicatorSchema = fields({
  ...pluginFields,
  valueType,
  labels: labels.optional(),
  outputs: named(
    fields({
      label: text(100).optional(),
      valueType: valueType.optional(),
      labels: labels.optional(),
      plot: oneOf(PLOT_STYLES).optional(),
      color: colour.optional(),
      colors: list(colour, 64).optional(),
      fillTo: text(64).optional(),
      offset: z.int({ error: 'a whole number of bars, or a function of the params that gives one' }).optional(),
    }),
  ).optional(),
  category: text(40, 1).optional(),
  levels: list(number, 16).optional(),
  warmup: z
    .int({ error: 'a function of the params that gives a whole number of bars' })
    .min(0, { error: 'at least 0' })
    .optional(),
});

/** Checks a strategy's spec as the sandbox gave it. Throws a `SpecError`. */
export function readStrategySpec(raw: unknown, limits: SpecLimits): PluginInfo {
  const spec = parse(strategySchema, raw);
  return describePlugin({ ...spec, params: readParams(spec.params, limits) });
}

/** Checks an indicator's spec as the sandbox gave it. Throws a `SpecError`. */
export function readIndicatorSpec(raw: unknown, limits: SpecLimits): IndicatorInfo {
  const spec = parse(indicatorSchema, raw);
  const info = describeIndicator({ ...spec, params: readParams(spec.params, limits) });
  const names = Object.keys(info.outputs);
  if (names.length === 0)
    throw new SpecError(['outputs'], 'is empty. Declare an output, or leave it out for a single one.');
  checkNames('outputs', names, limits.maxOutputs, (name) => name.toLowerCase());

  for (const [name, output] of Object.entries(info.outputs)) {
    const at = (field: string) => (spec.outputs ? ['outputs', name, field] : [field]);
    if (name.toLowerCase() === 'date')
      throw new SpecError(['outputs', name], 'cannot have that name, which exports use for the bar’s date.');
    if (output.valueType === 'ENUM' && !output.labels)
      throw new SpecError(at('labels'), 'is missing. An ENUM must list its labels.');
    if (output.labels && new Set(output.labels).size < output.labels.length)
      throw new SpecError(at('labels'), 'lists a label twice.');
    if (output.colors && output.colors.length !== output.labels?.length)
      throw new SpecError(at('colors'), 'must have one colour for each label of an ENUM.');
    if (output.fillTo !== undefined && (output.fillTo === name || !names.includes(output.fillTo))) {
      throw new SpecError(at('fillTo'), `must name another output, not ${show(output.fillTo)}.`);
    }
  }
  return info;
}

function parse<Schema extends z.ZodType>(schema: Schema, raw: unknown): z.output<Schema> {
  const parsed = schema.safeParse(raw);
  if (parsed.success) return parsed.data;
  // A misspelt field also leaves the real one missing, and the misspelling is the better clue.
  const issue = parsed.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? parsed.error.issues[0];
  const found = issue.path.reduce<unknown>((value, key) => (value ? Reflect.get(Object(value), key) : undefined), raw);
  if (issue.code === 'unrecognized_keys' && issue.keys[0] !== NOT_DATA) {
    throw new SpecError([...issue.path, issue.keys[0]], `is not a known field. It belongs to ${issue.message}.`);
  }
  throw mustBe(issue.path, issue.message, found);
}

function mustBe(path: readonly PropertyKey[], expected: string, found: unknown): SpecError {
  if (found === undefined) return new SpecError(path, `is missing. It must be ${expected}.`);
  const shown = isRecord(found) && typeof found[NOT_DATA] === 'string' ? found[NOT_DATA].slice(0, 40) : show(found);
  return new SpecError(path, `must be ${expected}, not ${shown}.`);
}

function readParams(
  declared: Record<string, z.output<typeof paramSchema>> = {},
  { maxParams }: SpecLimits,
): Record<string, ParamSpec> {
  checkNames('params', Object.keys(declared), maxParams, paramKey);
  for (const [name, unchecked] of Object.entries(declared)) {
    const param = unchecked as ParamSpec;
    if ('min' in param && param.min !== undefined && param.max !== undefined && param.min > param.max) {
      throw new SpecError(['params', name, 'min'], `is ${param.min}, which is above its max of ${param.max}.`);
    }
    // A caller may write "14" for 14, or chain a source, but a default is the plain value itself.
    if (isRecord(param.default) || param.default === undefined || readParam(param, param.default) !== param.default) {
      throw mustBe(['params', name, 'default'], expectation(param).replace(/, or \{.*/, ''), param.default);
    }
  }
  return declared as Record<string, ParamSpec>;
}

function checkNames(field: string, names: string[], most: number, keyOf: (name: string) => string): void {
  if (names.length > most) throw new SpecError([field], `has ${names.length} entries, and the limit is ${most}.`);
  const seen = new Map<string, string>();
  for (const name of names) {
    if (!FIELD_NAME.test(name))
      throw new SpecError([field, name], 'needs a name of up to 64 letters, digits or "_", starting with a letter.');
    const twin = seen.get(keyOf(name));
    if (twin !== undefined)
      throw new SpecError([field, name], `cannot be told apart from ${twin} by a caller. Rename one of them.`);
    seen.set(keyOf(name), name);
  }
}
