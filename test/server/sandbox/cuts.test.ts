import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checksums } from '../../../server/sandbox/cuts.ts';

const sumOf = (...values) => checksums([Float64Array.from(values)], [values.length])[0];

describe('a checksum', () => {
  it('depends on the values up to its mark, not on the pieces or on other marks', () => {
    const pieces = fc.array(fc.float64Array({ maxLength: 5 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(pieces, fc.nat(15), fc.nat(15), (parts, a, b) => {
      const values = parts.flatMap((part) => [...part]);
      const marks = [Math.min(a, b), Math.max(a, b)];
      const expected = marks.map((mark) => sumOf(...values.slice(0, mark)));
      // Twice, since that of a whole first piece is remembered.
      expect([checksums(parts, marks), checksums(parts, marks)]).toEqual([expected, expected]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('tells apart a last digit, an order, two signs and a gap', () => {
    const columns = [
      [1, 2],
      [1, 2 + 2 ** -51],
      [2, 1],
      [-1, -2],
      [1, Number.NaN],
      [1, 0],
    ];
    expect(new Set(columns.map((values) => sumOf(...values))).size).toBe(columns.length);
  });

  it('takes every NaN for the same gap', () => {
    const [plain, odd] = [0x7ff8000000000000n, 0xfff8000000000123n].map(
      (bits) => new Float64Array(BigUint64Array.of(bits).buffer),
    );
    expect(checksums([odd], [1])).toEqual(checksums([plain], [1]));
  });
});
