// Builds everything into dist/ and sdk/dist/. A step whose inputs have not changed is skipped.
// Name steps to run only those: `npm run build -- sdk server`.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';

interface Step {
  name: string;
  inputs: string[];
  output: string;
  run(): Promise<unknown>;
}

const STAMPS = 'dist/.stamps';
const ALWAYS = ['package-lock.json', 'tsconfig.base.json', 'scripts/build/**'];
const SDK = ['sdk/src/**', 'sdk/*.{json,md}'];

async function tsc(project: string): Promise<void> {
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project]).catch(
    (error: { stdout: string }) => {
      throw new Error(`tsc failed:\n${error.stdout}`);
    },
  );
}

/** As ES modules, and as CommonJS for the bots that are written in it. */
async function buildSdk(): Promise<void> {
  await Promise.all([tsc('sdk'), tsc('sdk/tsconfig.cjs.json')]);
  writeFileSync('sdk/dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}

const STEPS: Step[] = [
  { name: 'sdk', inputs: SDK, output: 'sdk/dist', run: buildSdk },
  {
    name: 'server',
    inputs: [...SDK, 'server/**'],
    output: 'dist/server',
    run: () => tsc('server/tsconfig.build.json'),
  },
  {
    name: 'sandbox',
    inputs: [...SDK, 'server/sandbox/**', 'server/settings.ts'],
    output: 'dist/sandbox',
    run: async () => (await import('./sandbox.ts')).buildSandbox(),
  },
  {
    name: 'samples',
    inputs: [],
    output: 'dist/samples',
    run: async () => (await import('./samples.ts')).buildSamples(),
  },
  {
    name: 'tarball',
    inputs: SDK,
    output: 'dist/sdk.tgz',
    run: async () => (await import('./sdk-tarball.ts')).buildSdkTarball(),
  },
  {
    name: 'web',
    inputs: [...SDK, 'web/**', 'plugins/**', 'scripts/indicator-docs/**'],
    output: 'dist/web',
    run: async () =>
      existsSync('web') && (await import('vite')).build({ configFile: 'web/vite.config.ts', logLevel: 'warn' }),
  },
];

function fingerprint(patterns: string[]): string {
  const files = globSync([...ALWAYS, ...patterns]).filter((path) => statSync(path).isFile());
  return files
    .sort()
    .reduce((hash, file) => hash.update(file).update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
}

const wanted = process.argv.slice(2);
mkdirSync(STAMPS, { recursive: true });
for (const { name, inputs, output, run } of STEPS) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const stamp = `${STAMPS}/${name}`;
  const now = fingerprint(inputs);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === now) continue;
  console.error(`Building ${name}`);
  for (const stale of [stamp, output]) rmSync(stale, { recursive: true, force: true });
  await run();
  writeFileSync(stamp, now);
}
