import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { openRegistry } from '../../../server/index.ts';
import { barsOf } from '../../support/bars.ts';
import { constant, failureOf, indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

const SEER = `import { defineStrategy } from '@wickwork/sdk';
export default defineStrategy({
  spec: { name: 'SEER', description: 'A test', uses: ['PEEK'] },
  onBar(ctx) { ctx.run('PEEK'); },
});`;

const optionsOf = ({ option, value }) => ({ [option]: value });

let server;
let alice;
beforeAll(async () => {
  server = await startTestServer();
  alice = await server.addUser('alice');
});
afterAll(() => server.close());

describe.each([
  ['the client', async () => alice.client],
  [
    'the library',
    async () => {
      const registry = await openRegistry();
      onTestFinished(() => registry.close());
      return registry;
    },
  ],
])('remedies through %s', (_, open) => {
  it('name the plugin and the version that a save would go over', async () => {
    const door = await open();
    for (const value of [1, 2]) await door.register(constant('MY TABS', value));
    const source = constant('MY TABS', 3);
    const { remedies } = await failureOf(door.register(source, { baseVersion: 1 }));
    expect(remedies).toEqual([{ option: 'baseVersion', value: 2, plugin: 'MY TABS' }]);
    expect((await door.register(source, optionsOf(remedies[0]))).version).toBe(3);
  });

  it('offer to run a strategy that looks ahead', async () => {
    const door = await open();
    await door.register(indicator('return bars.close.map((c, i) => bars.close[i + 1] ?? c);', { name: 'PEEK' }));
    const request = { source: SEER, bars: barsOf([1, 2, 3]) };
    const { remedies } = await failureOf(door.backtest(request));
    expect(remedies).toEqual([{ option: 'allowLookAhead', value: true }]);
    expect((await door.backtest({ ...request, ...optionsOf(remedies[0]) })).lookAhead).toHaveLength(1);
  });

  it('are absent from a conflict that no option settles', async () => {
    const door = await open();
    expect(await failureOf(door.register(constant('RSI', 1)))).toMatchObject({ code: 'CONFLICT', remedies: undefined });
  });
});

describe('remedies for a file', () => {
  const read = (file, options = {}) => alice.client.symbols.import('FILE', file, { ...options, dryRun: true });
  const long = 'A "long" name '.repeat(10).trim();
  const tickers = Array.from({ length: 25 }, (_, i) => `T${i}`);

  it.each([
    ['dateFormat', ['DMY', 'MDY'], 'Date,Close\n01/02/2024,1\n03/04/2024,2\n'],
    ['decimal', ['.', ','], 'Date;Close\n2024-01-01;1,234\n2024-01-02;1,235\n'],
    ['ticker', ['KO', long], JSON.stringify(['KO', long].map((ticker) => ({ date: '2024-01-01', ticker, close: 1 })))],
    ['ticker', tickers.slice(0, 20), `Date,Ticker,Close\n${tickers.map((name) => `2024-01-01,${name},1\n`).join('')}`],
  ])('give each %s that reads it', async (option, values, file) => {
    const { remedies } = await failureOf(read(file));
    expect(remedies).toEqual(values.map((value) => ({ option, value })));
    for (const remedy of remedies) expect((await read(file, optionsOf(remedy))).count).toBeGreaterThan(0);
  });

  it('offer the other decimal mark for a number that has it, and nothing for a word', async () => {
    const file = (close) => `Date;Close\n2024-01-01;${close}\n`;
    expect((await failureOf(read(file('1,5'), { decimal: '.' }))).remedies).toEqual([
      { option: 'decimal', value: ',' },
    ]);
    expect(await failureOf(read(`${file(1)}2024-01-02;2\n2024-01-03;1x\n`))).toMatchObject({
      code: 'INVALID_BARS',
      remedies: undefined,
    });
  });
});
