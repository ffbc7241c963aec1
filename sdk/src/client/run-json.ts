// How runs are written in JSON: no value is `null`, booleans are `true` and `false`, and an `ENUM` is its label.
import { COLUMNS } from '../columns.ts';
import { isList, isRecord } from '../engine/show.ts';
import type { OutputInfo } from '../spec.ts';
import type { RunInput, RunResult, SymbolInput } from './run-types.ts';

export type JsonValue = number | boolean | string | null;

export type RunResultJson = Omit<RunResult, 'dates' | 'outputs'> & {
  dates: number[];
  outputs: Record<string, JsonValue[]>;
};

export function toJsonValue(value: number, { valueType, labels }: OutputInfo): JsonValue {
  if (!Number.isFinite(value)) return null;
  if (valueType === 'BOOLEAN') return value !== 0;
  return labels ? labels[value] : value;
}

export function fromJsonValue(value: JsonValue, { labels }: OutputInfo): number {
  if (value === null) return Number.NaN;
  return typeof value === 'string' ? (labels?.indexOf(value) ?? Number.NaN) : Number(value);
}

export function fromRunJson(json: RunResultJson): RunResult {
  const outputs = Object.entries(json.outputs).map(([name, values]) => [
    name,
    new Float64Array(values.map((value) => fromJsonValue(value, json.spec.outputs[name]))),
  ]);
  return { ...json, dates: new Float64Array(json.dates), outputs: Object.fromEntries(outputs) };
}

export function isSymbolInput(input: unknown): input is SymbolInput {
  return isRecord(input) && input.symbol !== undefined && !COLUMNS.some((name) => name in input);
}

/** The fields of a request that say what to run on. */
export function toInputJson(input: RunInput): SymbolInput | { bars: unknown } {
  if (isSymbolInput(input)) return { symbol: input.symbol, interval: input.interval };
  if (!isRecord(input)) return { bars: input };
  const columns = Object.entries(input).map(([name, values]) => [name, isList(values) ? Array.from(values) : values]);
  return { bars: Object.fromEntries(columns) };
}
