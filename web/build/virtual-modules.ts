import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { readIndicatorDocs } from '../../scripts/indicator-docs/read.ts';

const ROOT = join(import.meta.dirname, '../..');

/** The declarations of all that a plugin may import. */
const ENTRIES = {
  '@wickwork/sdk': 'sdk/dist/index.d.ts',
  'simple-statistics': 'node_modules/simple-statistics/index.d.ts',
  'ml-matrix': 'node_modules/ml-matrix/matrix.d.ts',
  'd3-array': 'node_modules/@types/d3-array/index.d.ts',
  'date-fns': 'node_modules/date-fns/index.d.ts',
};

const RELATIVE_IMPORT = /(?:from |import\()["'](\.[^"']*?)(?:\.[jt]s)?["']/g;

/** Every declaration file that the entries lead to, under an address for Monaco, and each module's own address. */
function readDeclarations() {
  const files: Record<string, string> = {};
  const modules = Object.entries(ENTRIES).map(([name, entry]) => {
    const folder = dirname(join(ROOT, entry));
    const add = (file: string): string => {
      const address = `file:///${name.replace('@', '')}/${relative(folder, file).replaceAll(sep, '/')}`;
      if (address in files) return address;
      files[address] = readFileSync(file, 'utf8').replace(/^\/\/# sourceMappingURL=.*$/m, '');
      for (const [, path] of files[address].matchAll(RELATIVE_IMPORT)) {
        // An example in a comment may import a file that does not exist.
        const imported = join(dirname(file), `${path}.d.ts`);
        if (existsSync(imported)) add(imported);
      }
      return address;
    };
    return [name, [add(join(ROOT, entry))]];
  });
  return { files, paths: Object.fromEntries(modules) };
}

const MODULES: Record<string, () => unknown> = {
  'virtual:declarations': readDeclarations,
  'virtual:indicator-docs': readIndicatorDocs,
};

/** Data that is read at build time. Its types are in src/virtual-modules.d.ts. */
export function virtualModules(): Plugin {
  return {
    name: 'virtual-modules',
    resolveId: { filter: { id: /^virtual:/ }, handler: (id) => (id in MODULES ? `\0${id}` : undefined) },
    load: {
      filter: { id: /^\0virtual:/ },
      handler: (id) => `export default ${JSON.stringify(MODULES[id.slice(1)]())};`,
    },
  };
}
