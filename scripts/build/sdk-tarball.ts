import { readdir } from 'node:fs/promises';
import { create } from 'tar';

/** Packs the SDK for `/sdk.tgz`. It does not call `npm pack`, since it may itself be running inside one. */
export async function buildSdkTarball(): Promise<void> {
  const files = (await readdir('sdk')).filter((name) =>
    ['package.json', 'README.md', 'LICENSE', 'dist', 'src'].includes(name),
  );
  // A fixed date gives the same bytes for the same SDK, so that users' lockfiles stay valid across rebuilds.
  await create(
    {
      file: 'dist/sdk.tgz',
      cwd: 'sdk',
      prefix: 'package',
      gzip: true,
      portable: true,
      mtime: new Date(Date.UTC(2000, 0)),
    },
    files,
  );
}
