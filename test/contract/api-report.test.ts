// What users program against. When one of these changes, check that it breaks nobody, then accept it with `vitest -u`.
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { builtIns } from '@wickwork/sdk/engine';
import { describe, expect, it } from 'vitest';
import { ROOT, wickwork } from '../support/command.ts';
import { startTestServer } from '../support/server.ts';

/** The built declarations that some entries lead to, without their comments. */
function declarations(...entries) {
  const files = new Set(entries.map((entry) => join(ROOT, entry)));
  const texts = new Map();
  for (const file of files) {
    const text = readFileSync(file, 'utf8').replace(/\/\*\*[\s\S]*?\*\/|^\/\/.*$/gm, '');
    for (const [, path] of text.matchAll(/["'](\.[^"']*)\.[jt]s["']/g)) files.add(join(dirname(file), `${path}.d.ts`));
    texts.set(
      relative(ROOT, file),
      text.split('\n').filter((line) => line.trim() !== '' && !/^import (type )?\{/.test(line)),
    );
  }
  return [...texts.keys()]
    .sort()
    .map((path) => `// ${path}\n${texts.get(path).join('\n')}\n`)
    .join('');
}

describe('the report of the public API', () => {
  it('has the SDK’s declarations', async () => {
    await expect(
      declarations('sdk/dist/index.d.ts', 'sdk/dist/client/index.d.ts', 'sdk/dist/testing.d.ts'),
    ).toMatchFileSnapshot('report/sdk.txt');
  });

  it('has the library’s declarations', async () => {
    await expect(declarations('dist/server/index.d.ts')).toMatchFileSnapshot('report/library.txt');
  });

  it('has each built-in’s params, defaults and outputs', async () => {
    const lines = builtIns().map(({ spec: { name, params, outputs } }) => {
      const takes = Object.entries(params).map(
        ([key, { default: value, min = '', max = '' }]) => `${key}=${value}${min === '' ? '' : ` [${min}, ${max}]`}`,
      );
      return `${name}(${takes.join(', ')}): ${Object.keys(outputs).join(', ')}\n`;
    });
    await expect(lines.sort().join('')).toMatchFileSnapshot('report/built-ins.txt');
  });

  it('has the OpenAPI document', async () => {
    const server = await startTestServer();
    const { body } = await server.nobody('GET', '/openapi.json');
    await server.close();
    const entries = [
      ...Object.entries(body.paths).flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, route]) => [`${method} ${path}`, route]),
      ),
      ...Object.entries(body.components.schemas),
    ];
    await expect(entries.map(([name, value]) => `${name}\n  ${JSON.stringify(value)}\n`).join('')).toMatchFileSnapshot(
      'report/openapi.txt',
    );
  });

  it('has each command’s arguments and flags, and each has an example in its help', async () => {
    async function usage(command) {
      const { stdout } = await wickwork([...command, '--help']);
      expect(stdout).toMatch(new RegExp(`Examples?:\\n  wickwork ${command.join(' ')}`));
      const subcommands = [...(/^Commands:\n([\s\S]*?)\n\n/m.exec(stdout)?.[1] ?? '').matchAll(/^ {2}(?!help)(\w+)/gm)];
      const flags = [...stdout.matchAll(/^ {2}(-\S+(?: \S+)*?)(?: {2}|$)/gm)].map(([, flag]) => `  ${flag}\n`);
      let text = `${stdout.split('\n')[0]}\n${flags.join('')}`;
      for (const [, name] of subcommands) text += await usage([...command, name]);
      return text;
    }
    await expect(await usage([])).toMatchFileSnapshot('report/commands.txt');
  });
});
