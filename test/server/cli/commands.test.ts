import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@wickwork/sdk/client';
import { describe, expect, it } from 'vitest';
import { openRegistry } from '../../../server/index.ts';
import { barsOf, csvOf, fixturePath } from '../../support/bars.ts';
import { addUser, BIN, scratchFolder, serve, start, startCommand, wickwork } from '../../support/command.ts';
import { constant, indicator } from '../../support/plugins.ts';
import { requester } from '../../support/server.ts';

const BARS = csvOf(barsOf([1, 3, 5]));

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

describe('wickwork run', () => {
  it('prints CSV, empty where there is no value, and leaves no data folder behind', async () => {
    const cwd = folderWith({ 'bars.csv': BARS });
    const run = await wickwork(['run', 'minmax', '--bars', 'bars.csv', '--param', 'period=2'], { cwd });
    expect(run).toMatchObject({
      code: 0,
      stderr: '',
      stdout: 'date,min,max\n2024-01-01,,\n2024-01-02,1,3\n2024-01-03,3,5\n',
    });
    expect(existsSync(join(cwd, 'data'))).toBe(false);
  });

  it('runs a file on stdin’s bars, with JSON on stdout and logs on stderr', async () => {
    const cwd = folderWith({ 'mine.ts': indicator("console.log('\\u001b[2Jhi'); return bars.high;") });
    const { stdout, stderr } = await wickwork(['run', 'mine.ts', '--bars', '-', '--format', 'json'], {
      cwd,
      input: BARS,
    });
    expect([JSON.parse(stdout).outputs, stderr]).toEqual([{ value: [2, 4, 6] }, 'log: \\u001b[2Jhi\n']);
  });

  it('asks what to run on when stdin is empty', async () => {
    expect(await wickwork(['run', 'RSI'])).toMatchObject({ code: 2, stderr: expect.stringContaining('--bars FILE') });
  });

  it.runIf(existsSync('/dev/full'))('says in one line that the disk under its output is full', async () => {
    const args = [process.execPath, BIN, 'run', 'RSI', '--symbol', 'AAPL'];
    expect(await start('sh', ['-c', '"$@" > /dev/full', 'sh', ...args]).ended).toMatchObject({
      code: 3,
      stderr: 'UNAVAILABLE: Cannot write the output: the disk is full.\n',
    });
  });

  it('prints an error as file:line:column, with the source line', async () => {
    const cwd = folderWith({ 'bad.ts': indicator('return bars[9].close;') });
    const { code, stdout, stderr } = await wickwork(['run', 'bad.ts'], { cwd, input: BARS });
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr.split('\n')).toEqual([
      expect.stringMatching(/^bad\.ts:6:20: PLUGIN_ERROR: TypeError/),
      '  6 |     return bars[9].close;',
      '    |                    ^',
      '',
    ]);
  });

  it.each([
    [['RSI', '--bars', 'nowhere.csv'], 1, 'Cannot read nowhere.csv: there is no such file.'],
    [['RSSI', '--symbol', 'AAPL'], 1, 'Did you mean RSI?'],
    [['RSI', '--symbol', 'AAPL', '--param', 'period'], 2, 'name=value'],
    [['RSI', '--symbol', 'AAPL', '--data', 'nowhere'], 2, 'no Wickwork database in nowhere'],
    [['RSI', '--bras', 'x'], 2, 'Did you mean --bars?'],
  ])('refuses %j with exit code %i', async (args, code, message) => {
    expect(await wickwork(['run', ...args])).toMatchObject({
      code,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('ends quietly when its reader has seen enough', async () => {
    const running = startCommand(['run', 'BBANDS', '--symbol', 'SYNTH_1M']);
    running.child.stdout.once('data', () => running.child.stdout.destroy());
    expect(await running.ended).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('wickwork check', () => {
  it('prints each finding, and exits with 1 only on a fail', async () => {
    const cwd = folderWith({
      'warns.ts': indicator('return ta.cumsum(bars.close);'),
      'peeks.ts': indicator('return bars.map((_, i) => bars.close[i + 1]);'),
    });
    expect(await wickwork(['check', 'warns.ts'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^pass +look-ahead[\s\S]*^warn +warmup/m),
    });
    const { code, stdout } = await wickwork(['check', 'peeks.ts', '--json'], { cwd });
    expect([code, JSON.parse(stdout).checks[0].status]).toEqual([1, 'fail']);
  });
});

describe('wickwork import and list', () => {
  it('import a folder, going on past a file that is refused', async () => {
    const cwd = folderWith({ 'aaa.csv': BARS, 'notes.md': 'not bars' });
    copyFileSync(fixturePath('bar-files/refuse/header-only.csv'), join(cwd, 'bad.csv'));
    copyFileSync(fixturePath('bar-files/minute.polygon.json'), join(cwd, 'zzz.json'));
    const { code, stdout, stderr } = await wickwork(['import', '.'], { cwd });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^Made a new database in \.\/data\.\nbad\.csv: INVALID_BARS: .*\n$/),
    ]);
    expect(stdout).toMatch(/^AAA: 3 bars from 2024-01-01 to 2024-01-03, 3 stored\nZZZ: 30 bars .*\n$/);
    expect((await wickwork(['run', 'SUM', '--symbol', 'aaa', '-p', 'period=3'], { cwd })).stdout).toContain(
      '2024-01-03,9',
    );
  });

  it('list the stored plugins among the built-ins', async () => {
    const data = scratchFolder();
    const registry = await openRegistry({ data });
    await registry.register(constant('MINE', 1));
    await registry.close();
    expect((await wickwork(['list'], { env: { WICKWORK_DATA: data } })).stdout).toMatch(
      /^MINE +admin @1, draft +A test$[\s\S]*^RSI +built-in/m,
    );
  });
});

describe('wickwork serve', () => {
  it('says in one line that its port is busy, its folder unusable or a setting wrong', async () => {
    const cwd = folderWith({ file: '' });
    const { url } = await serve(join(cwd, 'first'));
    const failures = [
      [['--port', new URL(url).port], 3, /Port \d+ is in use/],
      [['--data', 'file/data'], 3, /The data folder file\/data cannot be used/],
      [
        ['--memory-mb', 'lots'],
        2,
        /--memory-mb \(WICKWORK_MEMORY_MB\) must be a whole number from 32 to 4096, not "lots"/,
      ],
    ];
    for (const [flags, code, message] of failures) {
      const ended = await wickwork(['serve', ...flags], { cwd });
      expect([ended.code, ended.stderr.trim().split('\n')]).toEqual([code, [expect.stringMatching(message)]]);
    }
  });

  it('finishes the requests under way on SIGTERM', async () => {
    const data = scratchFolder();
    const token = await addUser(data, 'admin', '--admin');
    const server = await serve(data, ['--timeout-ms', '3000']);
    const request = requester(server.url, token);
    const slow = request('POST', '/preview', {
      source: indicator('return bars.close;', { top: 'for (;;);' }),
      bars: [],
    });
    await expect
      .poll(async () => (await request('GET', '/metrics')).body, { timeout: 10_000 })
      .toContain('wickwork_runners_busy 1');
    server.child.kill('SIGTERM');
    expect((await slow).body.error.code).toBe('TIMEOUT');
    expect((await server.ended).code).toBe(0);
  });

  it('stops when the shell that npm started it in is ended', async () => {
    const env = { npm_lifecycle_script: 'wickwork serve' };
    const shell = start(
      'sh',
      ['-c', '"$0" "$1" serve --port 0 --data "$2"; true', process.execPath, BIN, scratchFolder()],
      { env },
    );
    await shell.printed(/serving on/);
    shell.child.kill('SIGTERM');
    // The server holds the shell's pipes, so they close only once it has ended too.
    expect((await shell.ended).stderr).toContain('finishing the requests under way');
  });

  it('can be backed up while it serves, and restored from that', async () => {
    const cwd = scratchFolder();
    const token = await addUser(join(cwd, 'data'), 'alice');
    const live = connect({ url: (await serve(join(cwd, 'data'))).url, token });
    await live.register(constant('KEPT', 4));
    await live.symbols.import('KEPT', BARS);
    expect((await wickwork(['backup', 'copy.db'], { cwd })).code).toBe(0);
    const written = readFileSync(join(cwd, 'copy.db'));
    expect((await wickwork(['backup', 'copy.db'], { cwd })).stderr).toContain('exists already');

    mkdirSync(join(cwd, 'restored'));
    writeFileSync(join(cwd, 'restored/wickwork.db'), written);
    const restored = connect({ url: (await serve(join(cwd, 'restored'))).url, token });
    expect((await restored.run('KEPT', { symbol: 'KEPT' })).outputs.value).toEqual(Float64Array.of(4, 4, 4));
  });

  it('goes on serving when nobody reads its stdout', async () => {
    const { child, printed } = startCommand(['serve', '--port', '0', '--data', scratchFolder()]);
    child.stdout.destroy();
    const [, url] = await printed(/listening at ([^"]+)"/);
    expect((await fetch(`${url}/api/v1/health`)).status).toBe(200);
  });

  it('lets a locked-out admin back in from the command line', async () => {
    const data = scratchFolder();
    const { url } = await serve(data);
    const { stdout } = await wickwork(['user', 'reset', 'admin', '--data', data, '--port', new URL(url).port]);
    const answer = await fetch(stdout.trim(), { redirect: 'manual' });
    const cookie = answer.headers.get('set-cookie').split(';')[0];
    expect((await requester(url)('GET', '/me', undefined, { cookie })).body).toMatchObject({
      name: 'admin',
      admin: true,
    });
  });
});

describe('wickwork check --json', () => {
  it('gives a refusal as JSON too', async () => {
    const cwd = folderWith({ 'bad.ts': indicator('return (;') });
    const { code, stdout } = await wickwork(['check', 'bad.ts', '--json'], { cwd });
    expect(code).toBe(1);
    expect(JSON.parse(stdout).error).toMatchObject({ code: 'COMPILE_ERROR', diagnostics: [{ line: 6 }] });
  });
});
