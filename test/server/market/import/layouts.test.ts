import { describe, expect, it } from 'vitest';
import { readSeriesFile } from '../../../../server/market/import/index.ts';
import { barsOf, expectRefusal, messagesOf, read } from './reading.ts';

const DAILY = [['2024-01-15', 10.5, 12.25, 9.75, 11.5, 300]];
const MINUTE = [['2024-01-15T14:30', 10.5, 12.25, 9.75, 11.5, 300]];
const PRICES = '10.5,12.25,9.75,11.5';
const WITH_COMMAS = '10,5;12,25;9,75;11,5';

describe('layouts', () => {
  it.each([
    ['Polish headings', `Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen\n2024-01-15,${PRICES},300`],
    ['French headings', `Date;Ouverture;+ Haut;+ Bas;Cours de clôture;Volume\n15/01/2024;${WITH_COMMAS};300`],
    ['Spanish headings', `Fecha;Apertura;Máximo;Mínimo;Último;Vol.;% var.\n15 ene 2024;${WITH_COMMAS};300;0,1%`],
    ['Portuguese headings', `Data;Abertura;Máxima;Mínima;Fechamento;Volume\n15 de jan. de 2024;${WITH_COMMAS};300`],
    ['Italian headings', `Data;Apertura;Massimo;Minimo;Chiusura;Volumi\n15-gen-2024;${WITH_COMMAS};300`],
    ['Russian headings', `Дата;Откр.;Макс.;Мин.;Цена;Объём\n15 января 2024 г.;${WITH_COMMAS};300`],
    [
      'Chinese headings',
      `日期,开盘价,最高价,最低价,收盘价,前收盘,成交量(手),成交额\n2024年1月15日,${PRICES},9,300,3450`,
    ],
    ['Japanese headings', `日付,始値,高値,安値,終値,出来高,調整後終値\n2024/1/15,${PRICES},300,11`],
    ['Korean headings', `날짜,시가,고가,저가,종가,거래량\n2024. 01. 15.,${PRICES},300`],
    [
      'adjusted columns beside raw ones',
      `date,adjClose,adjHigh,adjLow,adjOpen,adjVolume,open,high,low,close,volume\n2024-01-15,5,6,4,5,600,${PRICES},300`,
    ],
    ['a ticker in each heading', `Index,A.Open,A.High,A.Low,A.Close,A.Volume,A.Adjusted\n2024-01-15,${PRICES},300,9`],
    ['row names without a heading', `"Open","High","Low","Close","Volume"\n"2024-01-15",${PRICES},300`],
    [
      'serial dates named in a third row',
      `Price,Open,High,Low,Close,Volume\nTicker,A,A,A,A,A\nDate,,,,,\n45306,${PRICES},300`,
    ],
    ['a NUL in a note', `Date,Open,High,Low,Close,Volume,Note\n2024-01-15,${PRICES},300,${'text '.repeat(20)}\0 text`],
    ['row numbers', `,Date,Open,High,Low,Close,Volume\n0,2024-01-15,${PRICES},300`],
    [
      'headings that end in Price',
      `Date,Prev Close,Open Price,High Price,Low Price,Last Price,Close Price,Total Traded Quantity\n15-Jan-2024,9,10.5,12.25,9.75,11,11.5,300`,
    ],
    [
      'a day in digits beside a time of zero',
      `<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>\nA.US,D,20240115,000000,${PRICES},300,0`,
    ],
    ['a ticker and no header', `ACME,D,20240115,${PRICES},300`],
    ['a year, a month and a day apart', `Year,Month,Day,Open,High,Low,Close,Volume\n2024,1,15,${PRICES},300`],
    ['spaces between cells', 'Date  Open High  Low Close Volume\n2024-01-15  10.5 12.25  9.75 11.5 300'],
    [
      'a Markdown table',
      '| Date | Open | High | Low | Close | Volume |\n|---|---|---|---|---|---|\n| 2024-01-15 | 10.5 | 12.25 | 9.75 | 11.5 | 300 |',
    ],
    ['each line in one pair of quotes', `"Date,Open,High,Low,Close,Volume"\n"2024-01-15,${PRICES},300"`],
    [
      'titles above the header',
      `sep=;\nACME, daily\nExported;2024-02-01;3\n\nDate;Open;High;Low;Close;Volume\n15.01.2024;${WITH_COMMAS};300`,
    ],
    [
      'the quote volume before the base volume',
      `date,open,high,low,close,Volume USDT,Volume ACME\n2024-01-15,${PRICES},3400,300`,
    ],
  ])('reads a daily bar with %s', async (_, text) => {
    const file = await read(text);
    expect(barsOf(file)).toEqual(DAILY);
    expect(file.warnings).toEqual([]);
  });

  it.each([
    ['its zone in the heading', `Gmt time,Open,High,Low,Close,Volume\n15.01.2024 14:30:00.000,${PRICES},300`],
    ['a region in the heading', `Time (EET),Open,High,Low,Close,Volume\n2024.01.15 16:30:00,${PRICES},300`],
    ['a time in digits', `<DTYYYYMMDD>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>\n20240115,1430,${PRICES},300`],
    ['a time in digits and no header', `20240115,143000,${PRICES},300`],
    [
      'an open time and a close time',
      `close_time,open_time,open,high,low,close,volume\n1705329059999,1705329000000,${PRICES},300`,
    ],
    ['another separator in a note', `Date,Open,High,Low,Close,Volume,Note\n15.01.2024 14:30:00,${PRICES},300,a;b`],
    ['a count of trades and no header', `1705329000,${PRICES},300,17`],
    [
      'Up and Down beside the volume',
      `"Date","Time","O","H","L","C","Vol","Up","Down"\n01/15/2024,2:30 PM,${PRICES},300,1,2`,
    ],
    ['a time as a share of the day', `Date,Time,Open,High,Low,Close,Volume\n45306,0.604166667,${PRICES},300`],
    ['spaces between cells', 'Date Open High Low Close Volume\n2024-01-15 14:30:00 10.5 12.25 9.75 11.5 300'],
  ])('reads a minute bar with %s', async (_, text) => {
    const file = await read(text);
    expect(barsOf(file)).toEqual(MINUTE);
    expect(file.warnings).toEqual([]);
  });

  it.each([
    ['low, high, open, close', '9.75,12.25,10.5,11.5,300', 'open=4,high=3,low=2,close=5,volume=6'],
    ['open, close, high, low', '10.5,11.5,12.25,9.75,300', 'open=2,high=4,low=5,close=3,volume=6'],
    ['an average before the volume', `${PRICES},11.1,300,17`, 'open=2,high=3,low=4,close=5,volume=7'],
  ])('without a header, recognises %s and says so', async (_, values, mapping) => {
    const file = await read(`1705329000,${values}`);
    expect(barsOf(file)).toEqual(MINUTE);
    expect(messagesOf(file)).toEqual([expect.stringContaining(mapping)]);
  });

  it('does not take a later column for an empty volume', async () => {
    expect(barsOf(await read(`2024-01-15,${PRICES},,17`))).toEqual([DAILY[0].slice(0, 5)]);
  });

  it('warns when an unnamed open and close look swapped', async () => {
    const file = await read(Array.from({ length: 25 }, (_, i) => `2024-01-${i + 1},${i + 11},50,5,${i + 10}`));
    expect(messagesOf(file)).toEqual([expect.stringMatching(/swapped.*open=5.*close=2/)]);
  });

  it('dates a bar by its date, not by when its row was changed', async () => {
    const rows = ['2024-01-15,A,1,2024-02-01 10:00', '2024-01-15,B,2,2024-02-01 10:01'];
    expect(barsOf(await read(['date,symbol,close,update_time', ...rows], { ticker: 'A' }))).toEqual([
      ['2024-01-15', 1],
    ]);
  });

  it('gives only the columns that the file has', async () => {
    const { columns } = await read('Date,Close,Donchian High\n2024-01-15,11.5,14');
    expect(Object.keys(columns)).toEqual(['date', 'close']);
  });

  it('takes a lone column of numbers as the close, and says so', async () => {
    const file = await read('observation_date,SP500\n2024-01-15,11.5');
    expect(barsOf(file)).toEqual([['2024-01-15', 11.5]]);
    expect(messagesOf(file)).toEqual([expect.stringContaining('"SP500" was read as the close')]);
  });

  it('reads one side of quoted prices throughout, and says which', async () => {
    const text = 'Date,AskOpen,AskClose,BidOpen,BidClose\n2024-01-15,2,4,1,3';
    const file = await read(text);
    expect(barsOf(file)).toEqual([['2024-01-15', 1, 3]]);
    expect(messagesOf(file)).toEqual([expect.stringContaining('the bid prices were read')]);
    expect(barsOf(await read(text, { columns: 'close=AskClose' }))).toEqual([['2024-01-15', 2, 4]]);
  });

  it.each([
    ['Date,Close,Close\n2024-01-15,1,2', /close could be any of.*--columns close=POSITION/],
    ['2024-01-15,11.5,300', /not clear which column is the close.*--columns/],
    ['45010,45050,44990,45020\n44900,45050,44890,45020\n45100,45150,44990,45020', /date column is missing/],
    ['2024-01-15,1,2,3,4', /do not behave as/],
    ['Open,Close,Volume\n1,2,45000', /date column is missing.*"Open", "Close", "Volume"/],
    ['Date,Close\n2024-01-15,1,239.53', /Line 2: it has 3 cells, but the header has 2/],
  ])('refuses %j', (text, message) => expectRefusal(read(text), message));
});

describe('the columns option', () => {
  it('takes names in any case, positions, and none', async () => {
    const file = await read('Wann,"Ende, netto",x,Volume\n2024-01-15,11.5,10.5,3', {
      columns: 'date=wann,close=Ende, netto, open=3,volume=none',
    });
    expect(barsOf(file)).toEqual([['2024-01-15', 10.5, 11.5]]);
  });

  it('takes only the named columns of a file without a header', async () => {
    expect(barsOf(await read('7,2024-01-15,11.5,300', { columns: 'close=3,volume=4' }))).toEqual([
      ['2024-01-15', 11.5, 300],
    ]);
  });

  it('lists the columns when a name is not among them', () =>
    expectRefusal(read('Date,Close\n2024-01-15,1', { columns: 'close=Last' }), /no column "Last".*"Date", "Close"/));
});

describe('adjusted prices', () => {
  it('scales open, high and low by the adjusted close', async () => {
    const text = 'Date,Open,High,Low,Close,Adj Close,Volume\n2024-01-15,6,10,4,8,2,300';
    const file = await read(text, { prices: 'adjusted' });
    expect(barsOf(file)).toEqual([['2024-01-15', 1.5, 2.5, 1, 2, 300]]);
    expect(file.understood.columns.close).toBe('Adj Close');
  });

  it('does not set an adjusted close beside raw prices unannounced', async () => {
    const file = await read('Date,Open,Adj Close\n2024-01-15,6,2');
    expect(messagesOf(file)).toEqual([expect.stringContaining('"Adj Close" was read as the close')]);
  });

  it('is refused when the file has none', () =>
    expectRefusal(read('Date,Close\n2024-01-15,1', { prices: 'adjusted' }), /need an adjusted close/));
});

describe('several symbols', () => {
  it.each([
    ['in a column', 'Date,Ticker,Close\n2024-01-15,AAA,1\n2024-01-15,BBB,2'],
    ['under the headings', 'Price,Close,Close\nTicker,AAA,BBB\nDate,,\n2024-01-15,1,2'],
    ['over the headings', 'Ticker,AAA,BBB\nPrice,Close,Close\nDate,,\n2024-01-15,1,2'],
    ['as keys', '{"bars":{"AAA":[{"t":"2024-01-15","c":1}],"BBB":[{"t":"2024-01-15","c":2}]}}'],
  ])('%s are refused until one is picked', async (_, text) => {
    await expectRefusal(read(text), /several symbols: "AAA", "BBB".*ticker=AAA \(--ticker AAA\)/);
    await expectRefusal(read(text, { ticker: 'CCC' }), /no bars for "CCC"/);
    expect(barsOf(await read(text, { ticker: 'bbb' }))).toEqual([['2024-01-15', 2]]);
  });

  it('are not seen in one ticker typed two ways', async () => {
    expect(barsOf(await read('Date,Symbol,Close\n2024-03-14,acme,1\n2024-03-15,ＡＣＭＥ,2'))).toHaveLength(2);
  });

  it('are read as one when the symbol column is left out, as for rolled futures', async () => {
    const text = 'Date,Symbol,Close\n2024-03-14,ESH24,1\n2024-03-15,ESM24,2';
    expect(barsOf(await read(text, { columns: 'symbol=none' }))).toHaveLength(2);
  });
});

describe('outside series', () => {
  const readSeries = (text, options = {}) => readSeriesFile(Buffer.from(text), options);

  it.each([
    'date,sentiment\n2024-01-15,-0.25',
    '2024-01-15,-0.25',
    'date,open interest\n2024-01-15,-2.5e-1',
    'date,volume\n2024-01-15,-0.25',
    'date,value,count\n2024-01-15,-0.25,7',
    '[{"symbol":"ACME","fundingTime":1705276800000,"fundingRate":"-0.25"}]',
    '{"2024-01-15":-0.25}',
    '{"points":[{"date":1705276800000,"value":-0.25}]}',
  ])('reads %j', async (text) => {
    const file = await readSeries(text);
    expect(barsOf(file)).toEqual([['2024-01-15', -0.25]]);
    expect(file.warnings).toEqual([]);
  });

  it('asks which of several columns is the value', async () => {
    const text = 'date,bulls,bears\n2024-01-15,1,2';
    await expectRefusal(readSeries(text), /Several columns.*--columns value=NAME/);
    expect(barsOf(await readSeries(text, { columns: 'value=bears' }))).toEqual([['2024-01-15', 2]]);
  });

  it('reads percentages as written, and says so', async () => {
    const file = await readSeries('date,rate\n2024-01-15,0.01%');
    expect(barsOf(file)).toEqual([['2024-01-15', 0.01]]);
    expect(messagesOf(file)).toEqual([expect.stringContaining('as written')]);
  });
});

it.each([
  [{ dateFormat: 'soon' }, /dateFormat must be/],
  [{ timeZone: 'Mars/Olympus' }, /timeZone must be/],
  [{ encoding: 'morse' }, /encoding must be/],
  [{ columns: 'colse=2' }, /columns takes pairs/],
  [{ columns: 'close=2,close=3' }, /close twice/],
  [{ prices: 'cheap' }, /prices is not valid/],
])('refuses the option %j', (options, message) =>
  expectRefusal(read('Date,Close\n2024-01-15,1', options), message, 'INVALID_REQUEST'),
);
