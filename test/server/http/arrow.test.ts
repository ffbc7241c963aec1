// Apache's own library writes the requests and reads the answers. The server uses another.
import * as arrow from 'apache-arrow';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DAY, START } from '../../support/bars.ts';
import { indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

const ARROW = { 'content-type': 'application/vnd.apache.arrow.stream' };
const SMA = '/run?name=SMA&params={"period":2}';
const DATES = [START, START + DAY, START + 2 * DAY, START + 3 * DAY];

let server;
let alice;
beforeAll(async () => {
  server = await startTestServer();
  alice = await server.addUser('alice');
});
afterAll(() => server.close());

const floats = (...values) => arrow.vectorFromArray(values, new arrow.Float64());
const times = (type = new arrow.TimestampMillisecond(), dates = DATES) => arrow.vectorFromArray(dates, type);
const bytesOf = (columns, format?) => arrow.tableToIPC(new arrow.Table(columns), format);

async function answerTo(request) {
  const response = await fetch(`${server.url}/api/v1/run?format=arrow`, {
    method: 'POST',
    headers: { authorization: `Bearer ${alice.token}` },
    body: JSON.stringify(request),
  });
  expect(response.headers.get('content-type')).toBe(ARROW['content-type']);
  return arrow.tableFromIPC(await response.bytes());
}

describe('bars in Arrow', () => {
  it.each([
    ['plain columns', () => bytesOf({ date: floats(...DATES), close: floats(1, 3, 5, 7) })],
    ['a file', () => bytesOf({ date: times(), close: floats(1, 3, 5, 7) }, 'file')],
    [
      'a data frame, with an index in nanoseconds, whole numbers and a column of text',
      () =>
        bytesOf({
          __index_level_0__: times(new arrow.TimestampNanosecond('UTC')),
          Close: arrow.makeVector(BigInt64Array.of(1n, 3n, 5n, 7n)),
          Note: arrow.vectorFromArray(['a', 'b', 'c', 'd']),
        }),
    ],
    [
      'two batches with dates as text',
      () => {
        const batch = (dates, ...closes) =>
          new arrow.Table({ date: arrow.vectorFromArray(dates, new arrow.Utf8()), close: floats(...closes) });
        const [first, second] = [batch(['2024-01-01'], 1), batch(['2024-01-02', '2024-01-03', '2024-01-04'], 3, 5, 7)];
        return arrow.tableToIPC(first.concat(second));
      },
    ],
  ])('are read from %s', async (_, body) => {
    const answer = await alice.request('POST', SMA, body(), ARROW);
    expect(answer.body).toMatchObject({ dates: DATES, outputs: { value: [null, 2, 4, 6] } });
  });

  it('have a gap where a value is null', async () => {
    const { body } = await alice.request('POST', SMA, bytesOf({ close: floats(1, null, 5, 7) }), ARROW);
    expect(body.outputs.value).toEqual([null, null, null, 6]);
  });

  const fine = () => bytesOf({ date: times(), close: floats(1, 3, 5, 7) });
  it.each([
    ['no name', '/run', fine, 'put the name and any params'],
    ['params that are not JSON', '/run?name=SMA&params=period', fine, 'as JSON'],
    ['a param outside params', '/run?name=SMA&period=2', fine, 'as JSON'],
    ['no column of bars', SMA, () => bytesOf({ price: floats(1) }), 'none of the fields'],
    ['text for a price', SMA, () => bytesOf({ close: arrow.vectorFromArray(['x']) }), 'The close of bar 0'],
    ['dates out of order', SMA, () => bytesOf({ date: floats(2, 1), close: floats(1, 1) }), 'oldest first'],
    ['two columns of dates', SMA, () => bytesOf({ a: times(), b: times(), close: floats(1, 3, 5, 7) }), '(a, b)'],
    ['a stream that is cut short', SMA, () => fine().subarray(0, -30), 'cannot be read as Arrow'],
    ['a stream that stops after a batch', SMA, () => fine().subarray(0, -8), 'cut short'],
    [
      'a length that leads back to the start',
      SMA,
      () => new Uint8Array(Int32Array.of(-1, -8, -1, 0).buffer),
      'damaged',
    ],
    ['an infinite price', SMA, () => bytesOf({ close: floats(1, Number.POSITIVE_INFINITY) }), 'The close of bar 1'],
    ['JSON', SMA, () => '{"close":[1,2,3]}', 'cannot be read as Arrow'],
  ])('are refused with %s', async (_, path, body, message) => {
    const answer = await alice.request('POST', path, body(), ARROW);
    expect([answer.status, answer.body.error.message]).toEqual([400, expect.stringContaining(message)]);
  });
});

it('params in the query are refused beside a JSON body, not ignored', async () => {
  const { status, body } = await alice.request('POST', '/run?params={"period":1}', { name: 'SMA', symbol: 'AAPL' });
  expect([status, body.error.message]).toEqual([400, expect.stringContaining('not in the query')]);
});

describe('a result in Arrow', () => {
  it('has a typed column for each output, with null for no value, and the rest in its metadata', async () => {
    await alice.client.register(
      indicator(
        `console.log('hello');
        const each = (f) => Array.from(bars.close, (close, i) => (i === 0 ? null : f(close)));
        return { twice: each((c) => 2 * c), big: each((c) => c > 2), mood: each((c) => (c > 2 ? 'glad' : 'sad')) };`,
        {
          name: 'KINDS',
          spec: "outputs: { twice: {}, big: { valueType: 'BOOLEAN' }, mood: { valueType: 'ENUM', labels: ['sad', 'glad'] } }",
        },
      ),
    );
    const table = await answerTo({ name: 'KINDS', bars: { date: [-DAY - 1, 0, START], close: [1, 2, 3] } });
    expect(table.toArray().map((row) => row.toJSON())).toEqual([
      { date: -DAY - 1, twice: null, big: null, mood: null },
      { date: 0, twice: 4, big: false, mood: 'sad' },
      { date: START, twice: 6, big: true, mood: 'glad' },
    ]);
    expect(String(table.schema.fields[0].type)).toBe('Timestamp<MILLISECOND, UTC>');
    const rest = JSON.parse(table.schema.metadata.get('wickwork'));
    expect(rest).toMatchObject({ name: 'KINDS', version: 1, logs: ['hello'] });
  });

  it('has the numbers that JSON has', async () => {
    const request = { name: 'MACD', symbol: 'AAPL' };
    const [table, { body }] = await Promise.all([answerTo(request), alice.request('POST', '/run', request)]);
    expect([...table.getChild('date')]).toEqual(body.dates);
    for (const name of ['macd', 'signal', 'histogram']) expect([...table.getChild(name)]).toEqual(body.outputs[name]);
  });

  it('has its columns even with no bars', async () => {
    const table = await answerTo({ name: 'SMA', bars: [] });
    expect([table.numRows, table.schema.names]).toEqual([0, ['date', 'value']]);
  });
});
