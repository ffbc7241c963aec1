import type { Outputs } from '@wickwork/sdk';

/** Asks for the end of a result alone. Screens, alerts and live values need no more, so the rest need not cross. */
export interface Cut {
  /** The first row that is wanted. */
  from: number;
  /** Rising numbers of rows. A checksum of each output up to each of them tells whether earlier values have changed. */
  marks: number[];
}

/** What a cut leaves of whole outputs. `sums` has one list for each output, of one checksum for each mark. */
export function cutOutputs(whole: Outputs, cut: Cut | undefined): { outputs: Outputs; sums: number[][] } {
  if (!cut) return { outputs: whole, sums: [] };
  const entries = Object.entries(whole);
  return {
    outputs: Object.fromEntries(entries.map(([name, values]) => [name, values.slice(cut.from)])),
    sums: entries.map(([, values]) => checksums([values], cut.marks)),
  };
}

/** Those of whole first pieces. A stored symbol's is all its settled bars, and is the same from one live bar to the next. */
const knownSums = new WeakMap<Float64Array, number>();

/** The checksum of a column up to each mark. The column is in consecutive pieces, none of which is ever written to. */
export function checksums(parts: readonly Float64Array[], marks: readonly number[]): number[] {
  let sum = 0;
  let done = 0;
  return marks.map((mark) => {
    let offset = 0;
    for (const part of parts) {
      const stretch = part.subarray(Math.max(0, done - offset), Math.max(0, mark - offset));
      const isWholeFirst = done === 0 && offset === 0 && stretch.length === part.length;
      sum = (isWholeFirst ? knownSums.get(part) : undefined) ?? mix(sum, stretch);
      if (isWholeFirst) knownSums.set(part, sum);
      offset += part.length;
    }
    done = mark;
    return sum;
  });
}

/** Each step can be undone, so later values never hide a difference. The rotation lets high bits reach low ones. */
function mix(soFar: number, values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let sum = soFar | 0;
  for (let i = 0; i < values.length; i++) {
    const bits = words[2 * i] ^ Math.imul(words[2 * i + 1], 0x85ebca6b);
    // The same code can give NaNs with different bits from one run to the next, so all of them count as -1.
    const word = bits | -Number(Number.isNaN(values[i]));
    sum = Math.imul(((sum << 13) | (sum >>> 19)) ^ word, 0x9e3779b1);
  }
  return sum;
}
