import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { built, PACKAGE_ROOT } from '../../paths.ts';
import { UsageError } from '../failures.ts';
import { cannot } from '../files.ts';
import { withExample } from '../options.ts';
import { tell } from '../output.ts';

const SDK_TARBALL = 'wickwork-sdk.tgz';

const TSCONFIG = {
  compilerOptions: {
    target: 'es2024',
    // The sandbox has the language and nothing else. "webworker" is here for console.log.
    lib: ['es2024', 'webworker'],
    types: [],
    module: 'nodenext',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
};

const TEST = `import { runIndicator } from '@wickwork/sdk/testing';
import { expect, it } from 'vitest';
import smoothRsi from './smooth-rsi.ts';

it('averages the last two values of the RSI', () => {
  // RSI(2) is 100 after two rises, and 50 after the fall that follows.
  const { outputs } = runIndicator(smoothRsi, { close: [1, 2, 3, 2] }, { period: 2, smooth: 2 });
  expect([...outputs.value]).toEqual([NaN, NaN, NaN, 75]);
});
`;

export function addInit(program: Command): void {
  const command = program
    .command('init')
    .description('Make a project with a plugin, its tsconfig and a test')
    .argument('<folder>', 'It is made if need be; no file in it is replaced');

  withExample(command, 'init my-indicators').action(async (folder: string) => {
    const files = await projectFiles(basename(resolve(folder)));
    const taken = Object.keys(files).filter((name) => existsSync(join(folder, name)));
    if (taken.length > 0) throw new UsageError(`${folder} already has ${taken.join(', ')}. Choose another folder.`);

    await mkdir(folder, { recursive: true }).catch(cannot('make', folder));
    await writeAll(folder, files);
    // The project has only the SDK. In it, "npx wickwork" would fetch whatever a registry has under that name.
    const wickwork = `node "${join(PACKAGE_ROOT, 'bin', 'wickwork.js')}"`;
    tell(
      `Made a project in ${folder}. In that folder:\n  npm install\n  npm test\n  ${wickwork} push smooth-rsi.ts --token TOKEN`,
    );
  });
}

/** All of them or none, since a part of a project would stand in the way of a second try. */
async function writeAll(folder: string, files: Record<string, string | Buffer>): Promise<void> {
  try {
    for (const [name, content] of Object.entries(files))
      await writeFile(join(folder, name), content).catch(cannot('write', join(folder, name)));
  } catch (error) {
    await Promise.allSettled(Object.keys(files).map((name) => rm(join(folder, name))));
    throw error;
  }
}

async function projectFiles(folderName: string): Promise<Record<string, string | Buffer>> {
  const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
  return {
    'package.json': json({
      name:
        folderName
          .toLowerCase()
          .replace(/[^a-z0-9]+/g, '-')
          .replace(/^-|-$/g, '') || 'indicators',
      private: true,
      type: 'module',
      scripts: { test: 'vitest run', typecheck: 'tsc' },
      // Vitest 4 is the last that runs on Node 20.
      devDependencies: { '@wickwork/sdk': `file:${SDK_TARBALL}`, typescript: '^7.0.0', vitest: '^4.0.0' },
    }),
    'tsconfig.json': json(TSCONFIG),
    '.gitignore': 'node_modules/\n',
    [SDK_TARBALL]: await readFile(built('sdk.tgz')),
    'smooth-rsi.ts': await readFile(join(PACKAGE_ROOT, 'plugins', 'smooth-rsi.ts')),
    'smooth-rsi.test.ts': TEST,
  };
}
