import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import type { Plugin } from 'vite';

const COMPRESSIBLE = /\.(js|css|html|md|json|svg|ttf)$/;

/** The highest quality takes half a minute on the TypeScript worker, to save about a tenth. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } };

/** Writes a `.br` and a `.gz` beside each text file, for the server to send as they are. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    async writeBundle({ dir = '' }, bundle) {
      const files = Object.values(bundle).filter(({ fileName }) => COMPRESSIBLE.test(fileName));
      const writes = files.flatMap((file) => {
        const content = file.type === 'chunk' ? file.code : file.source;
        const path = join(dir, file.fileName);
        return [
          promisify(brotliCompress)(content, BROTLI).then((bytes) => writeFile(`${path}.br`, bytes)),
          promisify(gzip)(content).then((bytes) => writeFile(`${path}.gz`, bytes)),
        ];
      });
      await Promise.all(writes);
    },
  };
}
