import { type IndicatorInfo, type Outputs, WickworkError } from '@wickwork/sdk';
import { checkRange, type Evaluation } from '@wickwork/sdk/engine';
import type { z } from 'zod';
import type { Outcome, SandboxSettings } from './jobs.ts';
import type { Failure, RunAnswer } from './protocol.ts';

export interface Computed extends Evaluation {
  logs: string[];
  /** The checksums that its cut asked for. */
  sums: number[][];
  /** Its share of the time that the isolate ran for. */
  elapsedMs: number;
}

export type CaseResult = Computed | WickworkError;

export const nonsense = (label: string) =>
  new WickworkError('PLUGIN_ERROR', `${label} failed: its runner sent back something malformed.`);

export function fitsLog(lines: string[], { maxLogLines, maxLogKb }: SandboxSettings): boolean {
  return lines.length <= maxLogLines && lines.join('').length <= maxLogKb * 1024;
}

export function parseAnswer<Answer>(text: string, schema: z.ZodType<Answer>, label: string): Answer {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw nonsense(label);
  }
}

/** Cuts the block into each case's outputs. `lengths` are the numbers of rows that the cases asked for. */
export function readCases(
  answer: RunAnswer,
  { block, elapsedMs }: Outcome,
  spec: IndicatorInfo,
  lengths: readonly number[],
  toError: (failure: Failure, logs: string[]) => WickworkError,
): CaseResult[] {
  if (answer.cases.length !== lengths.length) throw nonsense(spec.name);
  let used = 0;
  const results = answer.cases.map((result, index): CaseResult => {
    if ('failure' in result) return toError(result.failure, result.logs);
    const length = lengths[index];
    const outputs: Outputs = {};
    for (const [name, output] of Object.entries(spec.outputs)) {
      if (used + length * 8 > block.byteLength) throw nonsense(spec.name);
      outputs[name] = new Float64Array(block, used, length);
      checkRange(outputs[name], name, output);
      used += length * 8;
    }
    return { ...result, outputs, elapsedMs: elapsedMs / lengths.length };
  });
  if (used !== block.byteLength) throw nonsense(spec.name);
  return results;
}
