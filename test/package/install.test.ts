// These install from the npm registry, so `npm test` leaves them to `npm run test:package`.
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fixturePath } from '../support/bars.ts';
import { ROOT, scratchFolder, start } from '../support/command.ts';
import { constant } from '../support/plugins.ts';

/** The host's own Node and npm, as a user's shell has them: without our pinned Node, or the settings of the npm that runs this. */
const HOST = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^(npm_|NODE$|NODE_ENV$|INIT_CWD$)/.test(name) && name !== 'npm_config_registry')
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NO_COLOR: '1',
};

async function succeed(cwd, program, ...args) {
  const { code, stdout, stderr } = await start(program, args, { cwd, env: HOST }).ended;
  expect(code, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function installAndTry(spec) {
  const cwd = scratchFolder();
  await succeed(cwd, 'npm', 'install', '--prefer-offline', spec);
  expect(await succeed(cwd, 'npx', 'wickwork', 'run', 'RSI', '--bars', fixturePath('reference/bars.csv'))).toMatch(
    /^date,value\n2010-01-01,\n[\s\S]*,\d\d\.\d+\n$/,
  );

  const script = `import { openRegistry } from 'wickwork';
    const registry = await openRegistry();
    await registry.register(${JSON.stringify(constant('SEVEN', 7))});
    console.log((await registry.run('SEVEN', { symbol: 'AAPL' })).outputs.value[0]);`;
  writeFileSync(join(cwd, 'script.mjs'), script);
  expect(await succeed(cwd, 'npx', 'node', 'script.mjs')).toBe('7\n');

  // On the host's Node, so that the launcher has to hand over if that is an old one.
  const server = start('node', ['node_modules/wickwork/bin/wickwork.js', 'serve', '--port', '0'], { cwd, env: HOST });
  onTestFinished(() => void server.child.kill());
  const [, url] = await server.printed(/serving on (\S+),/);
  expect(await (await fetch(url)).text()).toContain('<title>Wickwork');
  expect(existsSync(join(cwd, 'data/wickwork.db'))).toBe(true);
  return { cwd, url, server };
}

describe('in an empty folder', () => {
  it('the packed tarball installs, runs, serves, and makes a project that passes its test', async () => {
    const folder = scratchFolder();
    const [{ filename }] = JSON.parse(await succeed(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder));
    const { cwd, url, server } = await installAndTry(join(folder, filename));

    const project = join(scratchFolder(), 'mine');
    await succeed(cwd, 'npx', 'wickwork', 'init', project);
    await succeed(project, 'npm', 'install', '--prefer-offline');
    await succeed(project, 'npm', 'install', '--prefer-offline', `${url}/sdk.tgz`);
    expect(await succeed(project, 'npm', 'test')).toMatch(/Tests +1 passed/);
    await succeed(project, 'npm', 'run', 'typecheck');

    server.child.kill('SIGKILL');
    await server.ended;
    await expect(fetch(url)).rejects.toThrow();
  });

  it('the last commit installs from its git URL, runs and serves', async () => {
    await installAndTry(`git+${pathToFileURL(ROOT)}`);
  });
});
