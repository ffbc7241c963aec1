import {
  copyFileSync,
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { connect } from '@wickwork/sdk/client';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { describe, expect, it, onTestFinished } from 'vitest';
import { flagOf, readSettings, settingsSchema } from '../../server/settings.ts';
import { barsOf, csvOf, fixturePath } from '../support/bars.ts';
import { BIN, ROOT, scratchFolder, start } from '../support/command.ts';
import { example, indicator } from '../support/plugins.ts';
import { startTestServer } from '../support/server.ts';

const PAGES = globSync(['*.md', 'docs/*.md'], { cwd: ROOT }).sort();
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** These never end, or install; other tests do what they do. */
const NOT_RUN = /npm (start|install)|wickwork (serve|worker)|curl -N|examples\/bot/;

function samplesIn(page) {
  return [...read(page).matchAll(/^```(ts|sh)\n([\s\S]*?)^```/gm)].filter(
    ([, language, code]) => language === 'ts' || !NOT_RUN.test(code),
  );
}

/** A reader's folder: a running server with its data, the packages installed, and the files that the samples name. */
async function readersFolder() {
  const cwd = scratchFolder();
  const server = await startTestServer({ data: join(cwd, 'data') });
  onTestFinished(() => server.close());
  const { token } = server.services.access.createToken(server.services.users.localCaller(), 'docs');
  const client = connect({ url: server.url, token });
  await client.symbols.import('BTC', csvOf(barsOf([1, 2, 3], 3_600_000)));

  mkdirSync(join(cwd, 'node_modules/@wickwork'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/wickwork'));
  symlinkSync(join(ROOT, 'sdk'), join(cwd, 'node_modules/@wickwork/sdk'));
  cpSync(join(ROOT, 'plugins'), cwd, { recursive: true });
  copyFileSync(fixturePath('reference/bars.csv'), join(cwd, 'prices.csv'));
  writeFileSync(join(cwd, 'bars.arrow'), tableToIPC(tableFromArrays({ close: Float64Array.of(1, 2, 3) })));
  writeFileSync(join(cwd, 'my-indicator.ts'), example('smooth-rsi'));
  return { cwd, client, url: server.url, token };
}

/** A whole plugin, or the body of an `onBar` or a `computeSeries` made into one. */
function pluginIn(code) {
  if (code.includes('export default')) return code;
  if (code.startsWith('ctx.'))
    return `export default { spec: { name: 'SAMPLE', description: '' }, onBar(ctx) { ${code} } };`;
  return /^return /m.test(code) ? indicator(code) : undefined;
}

async function trySample(language, text, { cwd, client, url, token }) {
  const code = text.replaceAll('http://127.0.0.1:8080', url);
  const source = pluginIn(code);
  if (source) {
    const { name, checks } = await client.register(source);
    expect(checks.filter(({ status }) => status === 'fail')).toEqual([]);
    writeFileSync(join(cwd, `${name.toLowerCase()}.ts`), source);
    return;
  }
  if (code.includes('TWO_AVERAGES')) await client.register(example('two-averages'));

  const shell = `wickwork() { "${process.execPath}" "${BIN}" "$@"; }; npx() { "$@"; }; curl() { command curl -sS --fail-with-body "$@"; }`;
  const given =
    "import { connect } from '@wickwork/sdk/client'; const wickwork = connect({ url: process.env.WICKWORK_URL, token });";
  const script = `const token = process.env.WICKWORK_TOKEN, onProgress = console.log, signal = undefined;\n${code.includes('import ') ? '' : given}\n${code}\nprocess.exit();`;
  const [program, args] =
    language === 'sh'
      ? ['bash', ['-eo', 'pipefail', '-c', `${shell}\n${code}`]]
      : [process.execPath, ['--input-type=module', '-e', script]];
  const {
    code: exitCode,
    stdout,
    stderr,
  } = await start(program, args, { cwd, env: { WICKWORK_URL: url, WICKWORK_TOKEN: token } }).ended;
  expect(exitCode, `${code}\n${stdout.slice(-500)}\n${stderr}`).toBe(0);
}

describe('the manual', () => {
  it.each(PAGES.filter((page) => samplesIn(page).length > 0))(
    'has samples that work, in the order of %s',
    async (page) => {
      const folder = await readersFolder();
      for (const [, language, code] of samplesIn(page)) await trySample(language, code, folder);
    },
  );

  it('has no link that leads nowhere', () => {
    const anchorsOf = (page) =>
      [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [
        ...read(page)
          .replace(/```[\s\S]*?```|`[^`\n]*`/g, 'code')
          .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
      ].flatMap(([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : [`${page}: ${link}`];
      }),
    );
    expect(broken).toEqual([]);
  });

  it('lists every page in the README', () => {
    expect(PAGES.filter((page) => page.startsWith('docs/') && !read('README.md').includes(`(${page})`))).toEqual([]);
  });

  it('lists every setting with its default', () => {
    const defaults = readSettings();
    const inWords = ['data', 'runners', 'imports'];
    const rows = [...read('docs/operating.md').matchAll(/^\| `(--[\w-]+)` \| (.*?) ?\| (.*) \|$/gm)].map(
      ([, ...cells]) => cells,
    );
    const expected = Object.entries(settingsSchema.shape).map(([name, { description }]) => [
      flagOf(name),
      inWords.includes(name) ? expect.any(String) : String(defaults[name] ?? ''),
      description,
    ]);
    expect(rows).toEqual(expected);
  });
});
