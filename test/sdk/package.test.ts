import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { describe, expect, it } from 'vitest';
import { ROOT, scratchFolder, start } from '../support/command.ts';
import { startTestServer } from '../support/server.ts';

describe('the SDK’s package', () => {
  it('is served to anyone, holds what npm pack does, and passes publint and arethetypeswrong', async () => {
    const server = await startTestServer();
    const bytes = await (await fetch(`${server.url}/sdk.tgz`)).arrayBuffer();
    await server.close();
    const tarball = join(scratchFolder(), 'sdk.tgz');
    writeFileSync(tarball, new Uint8Array(bytes));

    const served = execFileSync('tar', ['tzf', tarball])
      .toString()
      .split('\n')
      .filter((path) => /[^/]$/.test(path));
    const [packed] = JSON.parse(
      execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], { cwd: join(ROOT, 'sdk') }).toString(),
    );
    expect(served.sort()).toEqual(packed.files.map(({ path }) => `package/${path}`).sort());
    expect(served).toEqual(
      expect.arrayContaining(['package/dist/index.d.ts', 'package/dist/index.js.map', 'package/LICENSE']),
    );
    expect(
      Object.keys(JSON.parse(readFileSync(join(ROOT, 'sdk/package.json'), 'utf8'))).filter((key) =>
        /dependencies/i.test(key),
      ),
    ).toEqual([]);

    expect((await publint({ pack: { tarball: bytes }, strict: true, level: 'warning' })).messages).toEqual([]);
    const attw = await start(
      join(ROOT, 'node_modules/.bin/attw'),
      [tarball, '--no-definitely-typed', '--format', 'ascii'],
      { cwd: ROOT },
    ).ended;
    expect(attw.code, attw.stdout + attw.stderr).toBe(0);
  });
});
