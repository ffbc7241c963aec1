import { afterAll, beforeAll, expect, test } from 'vitest';
import { barsOf, csvOf } from '../../support/bars.ts';
import { accessibilityFaults, describeInBrowser, eventually, signedInPage } from '../../support/browser.ts';
import { startTestServer } from '../../support/server.ts';
import { button, cellsOf, choose, confirm, downloaded, HOSTILE, legendOf, planted } from './reading.ts';

const fileOf = (name, content) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });

async function chooseFiles(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose files').click()]);
  await chooser.setFiles(files);
}

const ownSymbols = async ({ client, name }) =>
  (await client.symbols.list()).filter(({ owner }) => owner === name).map(({ symbol }) => symbol);

describeInBrowser('the data pages', () => {
  let server;
  beforeAll(async () => {
    server = await startTestServer();
  });
  afterAll(() => server.close());

  test('a dropped file is previewed, stored only when asked, and charted in one click', async () => {
    const user = await server.addUser('ada');
    const page = await signedInPage(user, '/data');
    const content = 'Date;Open;High;Low;Last\n16.01.2024;11,5;10;12;11,25\n15.01.2024;10;11;9;10,5\n';
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'sap.de.csv'));
      return transfer;
    }, content);
    await page.getByText('Drop files of price bars here').dispatchEvent('drop', { dataTransfer });

    await eventually(() => cellsOf(page, 'First and last rows')).toEqual([
      ['2024-01-15', '10.0', '11', '9', '10.50'],
      ['2024-01-16', '11.5', '10', '12', '11.25'],
    ]);
    const preview = await page.getByRole('region', { name: 'sap.de.csv' }).innerText();
    for (const fact of ['newest first', 'semicolon', 'Close ← Last', 'Line 2: the high'])
      expect(preview).toContain(fact);
    expect(await ownSymbols(user)).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);

    await button(page, 'Import 2 bars').click();
    await page.getByRole('link', { name: 'Chart SAP.DE' }).click();
    await eventually(() => legendOf(page)).toMatch(/^SAP\.DE.* C 11\.25/);
  });

  test('ambiguous files say why, and are imported together once an option settles each', async () => {
    const user = await server.addUser('bob');
    const page = await signedInPage(user, '/data', { refusals: [400], colorScheme: 'dark' });
    await chooseFiles(page, [
      fileOf('days.csv', 'Date,Close\n01/02/2024,1\n03/04/2024,2\n'),
      fileOf('pair.csv', 'Date,Ticker,Close\n2024-01-01,KO,60\n2024-01-01,PEP,170\n'),
      fileOf(`${HOSTILE}.csv`, 'Date,Close\n2024-01-01 09:30 CST,5\n'),
    ]);
    await page.getByText('0 ready, 3 refused').waitFor();
    const [days, pair, zoned] = ['days.csv', 'pair.csv', HOSTILE].map((name) => page.getByRole('region', { name }));
    expect(await days.getByRole('alert').innerText()).toMatch(/both day\/month and month\/day/);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await planted(page)).toBe(0);

    // A card grows when its file has been read, which moves the buttons below it.
    await button(days, 'Day, month, year').click();
    await page.getByText('1 ready, 2 refused').waitFor();
    await button(pair, 'PEP').click();
    await page.getByText('2 ready, 1 refused').waitFor();
    await zoned.getByLabel('Name', { exact: true }).fill('corn');
    await zoned.getByLabel('Time zone').fill('timeZone=America/Chicago');
    await page.keyboard.press('Enter');
    await button(page, 'Import 3 files').click();

    await eventually(() => ownSymbols(user)).toEqual(['CORN', 'DAYS', 'PAIR']);
    const { symbols } = user.client;
    expect([...(await symbols.bars('DAYS')).date]).toEqual([Date.UTC(2024, 1, 1), Date.UTC(2024, 3, 3)]);
    expect([...(await symbols.bars('PAIR')).close]).toEqual([170]);
    expect([...(await symbols.bars('CORN')).date]).toEqual([Date.UTC(2024, 0, 1, 15, 30)]);
  });

  test('an owner reads, exports, rezones and deletes a symbol whose name has a slash', async () => {
    const user = await server.addUser('cy');
    await user.client.symbols.import('BTC/USD', csvOf(barsOf([10, 12])));
    const page = await signedInPage(user, '/data');
    await page.getByRole('link', { name: 'BTC/USD' }).click();
    await page.waitForURL('**/BTC%2FUSD');
    await page.reload();
    await eventually(() => cellsOf(page, 'Rows')).toEqual([
      ['2024-01-02', '12', '13', '11', '12', '100'],
      ['2024-01-01', '10', '11', '9', '10', '100'],
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await downloaded(page, () => choose(page, 'Actions for BTC/USD', 'Export CSV'))).toBe(
      'date,open,high,low,close,volume\n2024-01-01,10,11,9,10,100\n2024-01-02,12,13,11,12,100\n',
    );

    await choose(page, 'Actions for BTC/USD', 'Change the time zone');
    await page.getByLabel('Time zone', { exact: true }).fill('Asia/Tokyo');
    await confirm(page, 'Save');
    await page.getByRole('definition').getByText('Asia/Tokyo').waitFor();

    await choose(page, 'Actions for BTC/USD', 'Delete');
    await confirm(page, 'Delete');
    await page.waitForURL('/data');
    expect(await ownSymbols(user)).toEqual([]);
  });

  test('an admin shares another user’s outside series, and stops sharing it', async () => {
    const [owner, reader] = [await server.addUser('dee'), await server.addUser('eve')];
    await owner.client.series.import('MOOD', 'date,mood\n2024-01-01,0.25\n2024-01-02,-0.5\n');
    const page = await signedInPage(await server.addUser('root', { admin: true }), '/data/series');
    await page.getByLabel('Every user’s').click();
    await choose(page, 'Actions for MOOD', 'Share with every user');
    await page.getByRole('row', { name: 'MOOD' }).getByText('shared', { exact: true }).waitFor();
    await page.getByRole('link', { name: 'MOOD' }).click();
    await eventually(() => cellsOf(page, 'Rows')).toEqual([
      ['2024-01-02', '-0.50'],
      ['2024-01-01', '0.25'],
    ]);
    expect(await reader.client.series.values('MOOD')).toHaveLength(2);

    await page.goBack();
    await choose(page, 'Actions for MOOD', 'Stop sharing');
    await eventually(async () => (await reader.request('GET', '/series/MOOD')).status).toBe(404);
  });
});
