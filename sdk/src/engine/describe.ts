import type { ParamSpecs, ParamValues } from '../params.ts';
import type {
  IndicatorInfo,
  IndicatorSpec,
  OutputInfo,
  OutputSpec,
  PluginInfo,
  PluginSpec,
  ValueType,
  ValueTypeInput,
} from '../spec.ts';

/** A spec whose functions have been called with the default params, so that it is plain data. */
export type SettledSpec = Omit<IndicatorSpec, 'warmup' | 'outputs'> & {
  warmup?: number;
  outputs?: Readonly<Record<string, SettledOutput>>;
};

type SettledOutput = Omit<OutputSpec, 'offset'> & { offset?: number };

export function defaultParams(params: ParamSpecs = {}): ParamValues {
  return Object.fromEntries(Object.entries(params).map(([name, param]) => [name, param.default]));
}

export function offsetOf(output: OutputSpec, params: ParamValues): number | undefined {
  return typeof output.offset === 'function' ? output.offset(params) : output.offset;
}

export function settle(spec: IndicatorSpec): SettledSpec {
  const params = defaultParams(spec.params);
  const outputs = Object.entries(spec.outputs ?? {}).map(([name, output]) => [
    name,
    { ...output, offset: offsetOf(output, params) },
  ]);
  return { ...spec, warmup: spec.warmup?.(params), outputs: spec.outputs && Object.fromEntries(outputs) };
}

/** A valid spec with its defaults filled in. */
export function describePlugin(spec: PluginSpec): PluginInfo {
  const { name, description, params = {}, uses = [], symbols = [], series = [] } = spec;
  return { name, description, params, uses, symbols, series };
}

/** A valid spec with its defaults filled in and its aliases resolved. */
export function describeIndicator(spec: SettledSpec): IndicatorInfo {
  const declared = Object.entries(spec.outputs ?? { value: { label: spec.name } });
  return withoutUndefined({
    ...describePlugin(spec),
    valueType: properType(spec.valueType),
    labels: spec.labels,
    outputs: Object.fromEntries(declared.map(([name, output]) => [name, describeOutput(name, output, spec)])),
    category: spec.category,
    levels: spec.levels,
    warmup: spec.warmup,
  });
}

function describeOutput(name: string, output: SettledOutput, spec: SettledSpec): OutputInfo {
  const valueType = properType(output.valueType ?? spec.valueType);
  return withoutUndefined({
    ...output,
    label: output.label ?? name,
    valueType,
    labels: valueType === 'ENUM' ? (output.labels ?? spec.labels) : undefined,
    plot: output.plot ?? (valueType === 'BOOLEAN' ? 'markers' : 'line'),
  });
}

function properType(type: ValueTypeInput): ValueType {
  if (type === 'DOLLAR') return 'PRICE';
  return type === 'NUMERIC' ? 'NUMBER' : type;
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
