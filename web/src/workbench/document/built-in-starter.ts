import type { IndicatorInfo, ParamSpec } from '@wickwork/sdk';

/** Plain data as it would be typed in a source. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).flatMap(([key, each]) => (each === undefined ? [] : `${key}: ${literal(each)}`));
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

function builderCall({ type, description: _, ...options }: ParamSpec): string {
  return `param.${type === 'BAR_INTERVAL' ? 'barInterval' : type.toLowerCase()}(${literal(options)})`;
}

function block(name: string, entries: string[][]): string[] {
  return entries.length > 0 ? [`${name}: {`, ...entries.map(([key, text]) => `  ${key}: ${text},`), '},'] : [];
}

/** The source of a plugin that gives what a built-in does, to be changed from there. */
export function builtInStarter(builtIn: IndicatorInfo, name: string): string {
  const params = Object.entries(builtIn.params).map(([key, spec]) => [key, builderCall(spec)]);
  const outputs = Object.entries(builtIn.outputs).map(([key, { valueType, plot, ...rest }]) => [
    key,
    literal({ ...rest, ...(valueType !== builtIn.valueType && { valueType }), ...(plot !== 'line' && { plot }) }),
  ]);
  const spec = [
    `name: ${literal(name)},`,
    `description: ${literal(builtIn.description)},`,
    ...block('params', params),
    `valueType: ${literal(builtIn.valueType)},`,
    ...block('outputs', outputs),
    ...(builtIn.levels ? [`levels: ${literal(builtIn.levels)},`] : []),
  ];
  const names = Object.keys(builtIn.outputs).join(', ');
  return `import { defineIndicator${params.length > 0 ? ', param' : ''} } from '@wickwork/sdk';

export default defineIndicator({
  spec: {
    ${spec.join('\n    ')}
  },
  computeSeries(params, bars, ctx) {
    const { ${names} } = ctx.run(${literal(builtIn.name)}, params);
    return { ${names} };
  },
});
`;
}
