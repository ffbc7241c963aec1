import type { Interval, ParamsInput } from '@wickwork/sdk';
import type { IndicatorCall } from '@wickwork/sdk/client';

const encode = encodeURIComponent;

export const pluginPath = ({ owner, name }: { owner: string; name: string }) =>
  `/plugins/${encode(owner)}/${encode(name)}`;

export const builtInPath = (name: string) => `/indicators/${encode(name)}`;

/** What a chart shows. It is kept in the URL's query. */
export interface ChartView {
  symbol?: string;
  interval?: Interval;
  indicators?: readonly IndicatorCall[];
}

/** `RSI`, or `RSI:{"period":7}`. No name holds a colon. */
export function writeCall({ name, params = {} }: IndicatorCall): string {
  return Object.keys(params).length > 0 ? `${name}:${JSON.stringify(params)}` : name;
}

/** Params that cannot be read are left at their defaults. */
export function readCall(text: string): IndicatorCall {
  const colon = text.indexOf(':');
  return colon < 0 ? { name: text } : { name: text.slice(0, colon), params: readParams(text.slice(colon + 1)) };
}

export function readParams(json: string | null): ParamsInput {
  try {
    const params = JSON.parse(json ?? '{}');
    return typeof params === 'object' && params !== null && !Array.isArray(params) ? params : {};
  } catch {
    return {};
  }
}

/** The full-size chart of a symbol, with these indicators on it. */
export function chartPath({ symbol, interval, indicators = [] }: ChartView): string {
  const query = new URLSearchParams({ ...(symbol && { symbol }), ...(interval && { interval }) });
  for (const call of indicators) query.append('with', writeCall(call));
  return query.size > 0 ? `/chart?${query}` : '/chart';
}
