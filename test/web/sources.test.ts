import { builtIns } from '@wickwork/sdk/engine';
import { expect, onTestFinished, test } from 'vitest';
import { chartPath, readCall } from '../../web/src/paths.ts';
import { search } from '../../web/src/plugin/search.ts';
import { builtInStarter } from '../../web/src/workbench/document/built-in-starter.ts';
import {
  descriptionIn,
  freeName,
  isRenamed,
  isStrategy,
  rename,
  usesIn,
} from '../../web/src/workbench/document/source-text.ts';
import { example } from '../support/plugins.ts';
import { startTestServer } from '../support/server.ts';

test('a plugin that is built on a built-in gives the same numbers, for every shape of spec', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.close());
  const { client } = await server.addUser('ada');
  const shapeOf = ({ params, outputs }) =>
    JSON.stringify([
      [...new Set(Object.values(params).map(({ type }) => type))],
      [...new Set(Object.values(outputs).map((output) => `${Object.keys(output)} ${output.valueType} ${output.plot}`))],
    ]);
  const shapes = new Map(builtIns().map(({ spec }) => [shapeOf(spec), spec]));
  expect(shapes.size).toBeGreaterThan(10);

  for (const spec of shapes.values()) {
    const mine = await client.preview(builtInStarter(spec, 'MINE'), { symbol: 'AAPL' });
    expect(mine.outputs, spec.name).toEqual((await client.run(spec.name, { symbol: 'AAPL' })).outputs);
    expect(mine.spec.outputs, spec.name).toEqual(spec.outputs);
  }
});

test('a fork changes the name in the spec and nothing else', () => {
  const source = `// SPREAD\nconst other = { name: 'RSI' };\nconst spec = { name: "SPREAD", description: 'It\\'s SPREAD' };`;
  expect(rename(source, 'SPREAD', 'MY_SPREAD')).toBe(source.replace('"SPREAD"', '"MY_SPREAD"'));
  expect(descriptionIn(source)).toBe("It's SPREAD");
  expect(freeName('MY_SPREAD', ['my spread', 'MY_SPREAD_2'])).toBe('MY_SPREAD_3');
});

test('a name counts as changed only when the source spells out another', () => {
  expect(isRenamed(example('smooth-rsi'), 'smooth rsi')).toBe(false);
  expect(isRenamed(example('smooth-rsi'), 'OTHER')).toBe(true);
  expect(isRenamed('const spec = { name: NAME };', 'OTHER')).toBe(false);
});

test('a strategy and what it uses are told from its text', () => {
  expect([isStrategy(example('rsi-dip')), usesIn(example('rsi-dip'))]).toEqual([true, ['SMOOTH_RSI']]);
  expect(isStrategy(`// Not defineStrategy()\n${example('smooth-rsi')}`)).toBe(false);
});

test("a chart's address gives back its indicators, and bad params fall back to the defaults", () => {
  const indicators = [{ name: 'ada/MY RSI@2' }, { name: 'SMA', params: { source: { name: 'OBV' }, note: 'a:b&c' } }];
  const query = new URL(chartPath({ symbol: 'BRK.B', indicators }), 'http://127.0.0.1').searchParams;
  expect([query.get('symbol'), query.getAll('with').map(readCall)]).toEqual(['BRK.B', indicators]);
  expect(readCall('SMA:{broken')).toEqual({ name: 'SMA', params: {} });
});

test('a search puts the exact name first, and finds words of a description in any order', () => {
  const entries = builtIns().map(({ spec }) => ({ name: spec.name, spec }));
  expect(
    search(entries, 'rsi')
      .slice(0, 2)
      .map(({ name }) => name),
  ).toEqual(['RSI', 'RSI_TV']);
  expect(search(entries, 'cloud ichi').map(({ name }) => name)).toEqual(['ICHIMOKU']);
});

test.each([
  ['boll', 'BBANDS'],
  ['simple moving average', 'SMA'],
  ['exponential moving', 'EMA'],
  ['true range', 'TRANGE'],
])('a search for "%s" puts %s before its variants', (query, name) => {
  const entries = builtIns().map(({ spec }) => ({ name: spec.name, spec }));
  expect(search(entries, query)[0].name).toBe(name);
});
