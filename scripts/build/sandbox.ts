import { globSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { type BuildOptions, build } from 'esbuild';
import { SDK } from '../../server/compile/imports.ts';
import { LIBRARIES } from '../../server/settings.ts';

const OUT = 'dist/sandbox';

const FOR_THE_ISOLATE = {
  bundle: true,
  platform: 'neutral',
  mainFields: ['module', 'main'],
  conditions: ['wickwork-source'],
  legalComments: 'none',
  minifyWhitespace: true,
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

/** Bundles what a runner may read: itself, the guest with the SDK, and each library. */
export async function buildSandbox(): Promise<void> {
  const bundles = await Promise.all([
    build({
      entryPoints: ['server/sandbox/runner/main.ts'],
      outfile: `${OUT}/runner.cjs`,
      bundle: true,
      platform: 'node',
      metafile: true,
      logLevel: 'warning',
    }),
    // The script's value is the guest, so that no global leads to it.
    build({
      ...FOR_THE_ISOLATE,
      entryPoints: ['server/sandbox/guest/main.ts'],
      outfile: `${OUT}/guest.js`,
      format: 'iife',
      globalName: 'main',
      banner: { js: "(() => { 'use strict';" },
      footer: { js: 'return main.guest; })()' },
    }),
    ...LIBRARIES.map((name) =>
      build({
        ...FOR_THE_ISOLATE,
        entryPoints: [name],
        outfile: `${OUT}/libraries/${name}.js`,
        format: 'cjs',
        banner: { js: "(function (module) { 'use strict';" },
        footer: { js: '})' },
      }),
    ),
  ]);
  const exported = await Promise.all([SDK, ...LIBRARIES].map(async (name) => [name, await exportsOf(name)]));
  await writeFile(`${OUT}/exports.json`, JSON.stringify(Object.fromEntries(exported)));
  await writeFile(`${OUT}/licenses.md`, licencesOf(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
}

function licencesOf(files: string[]): string {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const sections = [...packages].sort().map((folder) => {
    const [licence] = globSync(`${folder}/{LICENSE,license}*`);
    if (!licence) throw new Error(`${folder} is bundled into the sandbox, but has no licence file.`);
    return `## ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(licence, 'utf8')}`;
  });
  return sections.join('\n');
}

async function exportsOf(name: string): Promise<string[]> {
  const { metafile } = await build({
    ...FOR_THE_ISOLATE,
    entryPoints: [name],
    format: 'esm',
    write: false,
  });
  return Object.values(metafile.outputs)[0].exports;
}
