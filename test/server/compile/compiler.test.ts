import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/command.ts';
import { failureOf, indicator } from '../../support/plugins.ts';
import { testServices } from '../../support/services.ts';

const { preview } = testServices();
const withTop = (top) => indicator('return bars.close;', { top });

async function placeOf(source) {
  const { code, diagnostics } = await failureOf(preview(source));
  return `${code} ${diagnostics[0].line}:${diagnostics[0].column}`;
}

describe('the compiler', () => {
  it('takes TypeScript, with types imported beside values', async () => {
    const top =
      "import { type Bars, IndicatorSpec } from '@wickwork/sdk'; enum Size { Double = 2 } const twice = <T extends Bars>(bars: T) => bars.close.map((x) => x * Size.Double);";
    expect([...(await preview(indicator('return twice(bars);', { top }))).outputs.value]).toEqual([2, 4, 6]);
  });

  it('takes plain JavaScript with no imports', async () => {
    const source =
      "export default { spec: { name: 'JS', description: '', valueType: 'NUMBER' }, computeSeries: (_, bars) => bars.map((bar) => bar.high) };";
    expect([...(await preview(source)).outputs.value]).toEqual([2, 3, 4]);
  });

  it.each([
    ["import fs from 'node:fs'; fs.readFileSync;", 16],
    ["import unused from 'fs';", 20],
    ["import './other.ts';", 8],
    ["import 'https://example.invalid/x.js';", 8],
    ["import 'date-fns/locale';", 8],
    ["import '@wickwork/sdk/client';", 8],
    ["export * from 'lodash';", 15],
    ["export { x } from 'lodash';", 19],
    ["import('d3-array');", 1],
    ["const fs = require('fs');", 12],
    ["import fs = require('fs'); fs.open;", 13],
    ['const load = require;', 14],
    ['import.meta.url;', 1],
    ["import d3 from 'd3-array' with { type: 'text' };", 16],
  ])('refuses %s', async (top, column) => {
    expect(await placeOf(withTop(top))).toBe(`IMPORT_NOT_ALLOWED 2:${column}`);
  });

  it('leaves alone text, properties and variables that only look like imports', async () => {
    const top =
      "const require = (x) => x; const text = \"import('fs')\"; const o = { import: 1, require: 2 }; require(o.require); // require('fs')";
    expect((await preview(withTop(top))).name).toBe('TEST');
  });

  it('names an export that a module does not have', async () => {
    const error = await failureOf(preview(withTop("import { meen } from 'd3-array'; meen([]);")));
    expect(error.diagnostics).toEqual([
      { line: 2, column: 10, message: 'd3-array has no export named "meen". Did you mean mean?' },
    ]);
  });

  it.skipIf(process.platform === 'win32')('opens no file that the source names', async () => {
    // Opening a named pipe that nobody writes to never returns, so a compiler that tried would run into its deadline.
    const folder = scratchFolder();
    const pipe = join(folder, 'secret.json');
    execFileSync('mkfifo', [pipe]);
    for (const top of [
      `import x from '${pipe}'; x;`,
      `import x from '${pipe}' with { type: 'json' }; x;`,
      `import(\`${folder}/\${'secret'}.json\`);`,
    ]) {
      expect((await failureOf(preview(withTop(top)))).code).toBe('IMPORT_NOT_ALLOWED');
    }
    for (const top of [
      `//# sourceMappingURL=${pipe}`,
      `//# sourceMappingURL=file://${pipe}`,
      `/// <reference path="${pipe}" />`,
    ]) {
      expect((await preview(withTop(top))).name).toBe('TEST');
    }
  });

  it('follows no source map that the source brings', async () => {
    const map = JSON.stringify({ version: 3, sources: ['other.ts'], mappings: 'AAgBA;'.repeat(9) });
    const file = join(scratchFolder(), 'other.map');
    writeFileSync(file, map);
    for (const url of [file, `data:application/json;base64,${btoa(map)}`]) {
      expect(await placeOf(`${indicator("throw new Error('x');")}//# sourceMappingURL=${url}`)).toBe(
        'PLUGIN_ERROR 6:11',
      );
    }
  });

  it('refuses a source over the size limit', async () => {
    const error = await failureOf(preview(withTop(`// ${'x'.repeat(256 * 1024)}`)));
    expect(error).toMatchObject({ code: 'TOO_LARGE', message: 'The source is 257 KB, and the limit is 256 KB.' });
  });

  it('survives sources that are nested absurdly', async () => {
    for (const top of [
      `${'['.repeat(60_000)}${']'.repeat(60_000)};`,
      `1${'+a'.repeat(100_000)};`,
      `${'a ? (b) : c => '.repeat(60)}d;`,
    ]) {
      expect((await failureOf(preview(withTop(top)))).code).toBeOneOf(['COMPILE_ERROR', 'PLUGIN_ERROR']);
    }
    expect((await preview(withTop(''))).name).toBe('TEST');
  });
});

describe('an error points into the user’s own source', () => {
  it.each([
    ['a syntax error', indicator('return bars.close +;'), 'COMPILE_ERROR 6:24'],
    ['a syntax error after wide characters', indicator("return '€😀' +;"), 'COMPILE_ERROR 6:19'],
    ['an unclosed brace', 'export default {\n  spec: 1,\n', 'COMPILE_ERROR 2:11'],
    ['a bad regular expression', indicator('return /(/;'), 'COMPILE_ERROR 6:12'],
    ['top-level await', withTop('await 1;'), 'COMPILE_ERROR 2:1'],
    ['a throw in top-level code', withTop("throw new Error('x');"), 'PLUGIN_ERROR 2:7'],
    ['a property of undefined', indicator('const x: number = 1;\n    return bars[99].close;'), 'PLUGIN_ERROR 7:21'],
    ['a thrown string', indicator("if (bars) throw 'x';"), 'PLUGIN_ERROR 6:15'],
    ['a bad argument to a built-in', indicator('return ta.sma(bars.close, 0);'), 'PLUGIN_ERROR 6:15'],
    [
      'a throw inside a library',
      indicator('return mean([]);', { top: "import { mean } from 'simple-statistics';" }),
      'PLUGIN_ERROR 6:12',
    ],
    ['a line that ends in CRLF', indicator("throw new Error('x');").replaceAll('\n', '\r\n'), 'PLUGIN_ERROR 6:11'],
    ['a file with a hashbang', `#!/usr/bin/env node\n${indicator("throw new Error('x');")}`, 'PLUGIN_ERROR 7:11'],
    ['a wrong result', indicator('return [1];'), 'INVALID_RESULT 5:3'],
    [
      'a bad field of the spec',
      indicator('', { spec: '\n    params: {\n      n: param.integer({ min: 2, default: 1 }) }' }),
      'INVALID_SPEC 6:34',
    ],
    [
      'a bad field of a spec that is declared apart',
      indicator('', { top: 'const outputs = { a: { plot: "pie" } };', spec: 'outputs' }),
      'INVALID_SPEC 2:24',
    ],
    [
      'a bad field in the class form',
      "export default class {\n  getIndicatorSpec() {\n    return { name: 'A', description: '', valueType: 'BIG' };\n  }\n  computeSeries() {}\n}",
      'INVALID_SPEC 3:42',
    ],
    ['no default export', 'export const x = 1;', 'INVALID_SPEC 1:1'],
  ])('for %s', async (_, source, place) => {
    expect(await placeOf(source)).toBe(place);
  });
});

describe('an operator’s narrower whitelist', () => {
  const narrowed = testServices({ imports: 'd3-array' });

  it('refuses the other libraries, and says which are allowed', async () => {
    const error = await failureOf(narrowed.preview(withTop("import 'date-fns';")));
    expect(error.message).toBe(
      'Line 2, column 8: "date-fns" cannot be imported. A plugin can import @wickwork/sdk, d3-array.',
    );
  });
});
