import { describe, expect, it } from 'vitest';
import { readBarFile } from '../../../../server/market/import/index.ts';
import { barsOf, expectRefusal, messagesOf, read } from './reading.ts';

const HEADER = 'Date,Open,High,Low,Close';
const bar = (day) => `2024-01-${day},2,4,1,3`;
const minutes = (count, values) => Array.from({ length: count }, (_, i) => `${1705329000 + i * 60},${values}`);

describe('rows that are skipped or doubtful', () => {
  it.each([
    ['a total', 'Total,4,8,2,6', 'no date', 2],
    ['a repeated header', HEADER, 'no date', 2],
    ['a comment', `#${bar(16)}`, 'no date', 2],
    ['a row without a close', '2024-01-16,2,4,1,N/A', '"Close" has no value', 2],
    ['a row cut short', '2024-01-16,2,4', '3 cells where the others have 5', 2],
    ['a dividend', '2024-01-16,0.24 Dividend', '2 cells', 2],
    ['an exact repeat', bar(15), 'repeats line 2', 2],
    ['a high below the low', '2024-01-16,2,1,4,3', 'the high (1) is below the low (4)', 3],
    ['a close above the high', '2024-01-16,2,4,1,5', 'the close (5) is above the high (4)', 3],
    ['an empty open', '2024-01-16,,4,1,3', '"Open" has no value', 3],
  ])('warns of %s, with its line', async (_, row, text, count) => {
    const { columns, warnings } = await read([HEADER, bar(15), '', row, bar(17)]);
    expect(columns.date).toHaveLength(count);
    expect(warnings).toEqual([{ line: 4, message: expect.stringContaining(text) }]);
    expect(warnings[0].message).toMatch(/line 4/i);
  });

  it('sorts rows that are out of order, and says so', async () => {
    const file = await read('Date,Close\n2024-01-15,1\n2024-01-17,3\n2024-01-16,2');
    expect([...file.columns.close]).toEqual([1, 2, 3]);
    expect(file.understood.order).toBe('unordered');
    expect(messagesOf(file)).toEqual([expect.stringContaining('line 4')]);
  });

  it('lists a hundred warnings and counts the rest', async () => {
    const { warnings } = await read([HEADER, ...minutes(250, '2,1,4,3')]);
    expect(warnings).toHaveLength(101);
    expect(warnings[100]).toEqual({ message: expect.stringContaining('150 more') });
  });

  it('counts the lines inside a quoted cell', () =>
    expectRefusal(read('Date,Close,Note\n2024-01-15,1,"a ""b""\nc"\n2024-01-16,oops,'), /Line 4: "oops"/));

  it.each([
    ['an unquoted separator', [bar(15), bar(16), '2024-01-17,2,4,1,1,003'], /Line 4: it has 6 cells/],
    ['a second header in another order', [bar(15), 'Date,Close,High,Low,Open', bar(16)], /Line 3: a second header/],
    ['an unclosed quote', [bar(15), '2024-01-16,2,4,1,"3'], /Line 3: a quote is never closed/],
    ['an unclosed quote after an empty cell', [bar(15), ',"3'], /Line 3: a quote is never closed/],
    ['nothing but empty rows', ['2024-01-15,2,4,1,null'], /no bars.*Line 2/],
  ])('refuses %s', (_, rows, message) => expectRefusal(read([HEADER, ...rows]), message));

  it('does not let two stray quotes hide the bars between them', () =>
    expectRefusal(read('Date,Close,Note\n2024-01-15,1,"a\n2024-01-16,2,b\n2024-01-17,3,c"'), /Line 2: a quote/));
});

describe('a long file', () => {
  it('keeps its line numbers wherever a line end falls', async () => {
    const text = [HEADER, ...minutes(70_000, '2,4,1,3.5'), 'The end'].join('\r\n');
    const { columns, warnings } = await read(text);
    expect(columns.date).toHaveLength(70_000);
    expect(warnings.map(({ line }) => line)).toEqual([70_002]);
  });

  it('reports rising progress that ends at 1', async () => {
    const shares = [];
    await readBarFile(Buffer.from(minutes(120_000, '2,4,1,3.5').join('\n')), {}, (share) => shares.push(share));
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('uses the tick volume only if the real volume is zero to the end', async () => {
    const file = await read(['time,close,tick_volume,real_volume', ...minutes(400, '1,7,0'), '1705400000,1,7,9']);
    expect(barsOf(file).at(-1)[2]).toBe(9);
  });
});
