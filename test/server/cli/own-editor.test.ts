import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BIN, ROOT, scratchFolder, start, startCommand, wickwork } from '../../support/command.ts';
import { constant, indicator } from '../../support/plugins.ts';
import { startTestServer } from '../../support/server.ts';

let server;
let alice;
beforeAll(async () => {
  server = await startTestServer();
  alice = await server.addUser('alice');
});
afterAll(() => server.close());

function project(source) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'mine.ts'), source);
  return { cwd, env: { WICKWORK_URL: server.url, WICKWORK_TOKEN: alice.token } };
}

describe('wickwork init', () => {
  it('makes a project whose test and types pass with its own copy of the SDK, and replaces nothing', async () => {
    const cwd = join(scratchFolder(), 'My Project');
    expect((await wickwork(['init', cwd])).code).toBe(0);
    expect(await wickwork(['init', cwd])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('already has package.json'),
    });

    // What npm install would do, without the network. The package test does the real thing.
    const sdk = join(cwd, 'node_modules/@wickwork/sdk');
    mkdirSync(sdk, { recursive: true });
    execFileSync('tar', ['xzf', 'wickwork-sdk.tgz', '--strip-components=1', '-C', sdk], { cwd });
    symlinkSync(join(ROOT, 'node_modules/vitest'), join(cwd, 'node_modules/vitest'));
    const run = (script, ...args) =>
      start(process.execPath, [join(ROOT, 'node_modules', script), ...args], { cwd, env: { NO_COLOR: '1' } }).ended;
    expect(await run('vitest/vitest.mjs', 'run')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Tests +1 passed/),
    });
    expect(await run('typescript/bin/tsc')).toMatchObject({ code: 0, stdout: '' });
  });

  it('leaves no part of a project when a file does not fit', async () => {
    const cwd = scratchFolder();
    const cramped = start('sh', ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, BIN, 'init', cwd]);
    expect(await cramped.ended).toMatchObject({ code: 1, stderr: expect.stringContaining('wickwork-sdk.tgz') });
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe('wickwork push and pull', () => {
  it('save, submit and fetch a source, byte for byte', async () => {
    const source = `${constant('PUSHED', 1)}// é\r\n`;
    const options = project(source);
    expect(await wickwork(['push', 'mine.ts'], options)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^alice\/PUSHED@1 \(draft\)\npass +look-ahead/),
    });
    expect(JSON.parse((await wickwork(['push', 'mine.ts', '--submit', '--json'], options)).stdout)).toMatchObject({
      version: 1,
      status: 'pending',
      created: false,
    });
    expect((await wickwork(['pull', 'pushed'], options)).stdout).toBe(source);

    writeFileSync(join(options.cwd, 'mine.ts'), 'edited');
    expect((await wickwork(['pull', 'PUSHED', '-o', 'mine.ts'], options)).code).toBe(2);
    await wickwork(['pull', 'alice/PUSHED@1', '-o', 'mine.ts', '--force'], options);
    expect(readFileSync(join(options.cwd, 'mine.ts'), 'utf8')).toBe(source);

    writeFileSync(join(options.cwd, 'mine.ts'), indicator('return (;'));
    expect(JSON.parse((await wickwork(['push', 'mine.ts', '--json'], options)).stdout).error).toMatchObject({
      code: 'COMPILE_ERROR',
      diagnostics: [{ line: 6, column: 13 }],
    });
  });

  it('watch a file through a mistake and its fix', async () => {
    const options = project(constant('WATCHED', 1));
    const save = (source) => {
      writeFileSync(join(options.cwd, 'next'), source);
      renameSync(join(options.cwd, 'next'), join(options.cwd, 'mine.ts'));
    };
    const watching = startCommand(['push', 'mine.ts', '--watch'], options);
    await watching.printed(/WATCHED@1/);
    save(indicator('return (;'));
    await watching.printed(/mine\.ts:6:13: COMPILE_ERROR.*\n +6 \| +return \(;/);
    save(constant('WATCHED', 22));
    await watching.printed(/WATCHED@2/);
    watching.child.kill('SIGINT');
    expect((await watching.ended).code).toBe(0);
  });

  it('say what is wrong with the token or the address', async () => {
    const options = project(constant('NEVER', 1));
    const gone = await startTestServer();
    await gone.close();
    expect(await wickwork(['push', 'mine.ts', '--token', ''], options)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('WICKWORK_TOKEN'),
    });
    expect(await wickwork(['push', 'mine.ts', '--token', 'wrong'], options)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('UNAUTHORIZED'),
    });
    expect(await wickwork(['pull', 'X', '--url', gone.url], options)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('cannot be reached'),
    });
  });
});
