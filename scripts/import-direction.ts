// Fails unless imports point one way. Biome checks that there are no cycles between files.
import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'oxc-parser';

/** From the top down. A part may import those after it, never one before. The first pattern that matches a file names its part. */
const SERVER_PARTS = [
  /^server\/(cli\/|index\.ts|library\.ts)/,
  /^server\/http\//,
  /^server\/services\.ts/,
  /^server\/screen\//,
  /^server\/live\//,
  /^server\/backtest\//,
  /^server\/registry\//,
  /^server\/checks\//,
  /^server\/workers\//,
  /^server\/sandbox\//,
  /^server\/compile\//,
  /^server\/market\//,
  /^server\/accounts\//,
  /^server\/db\//,
  /^server\/[^/]+$/,
];

/** What files in some places may import, as patterns over resolved paths and package names. */
const ONLY: [files: RegExp, allowed: RegExp, reason: string][] = [
  [/^sdk\/src\/client\//, /^sdk\/src\//, 'the SDK has no dependencies'],
  [/^sdk\//, /^sdk\/src\/(?!client\/)/, 'the SDK has no dependencies, and its client never enters the sandbox'],
  [
    /^server\/sandbox\/guest\//,
    /^(server\/sandbox\/(guest\/|protocol\.ts|ledger-block\.ts|cuts\.ts)|@wickwork\/sdk(\/engine)?$)/,
    'the guest has only the SDK',
  ],
  [
    /^server\/sandbox\/runner\//,
    /^(server\/sandbox\/(runner\/|protocol\.ts|frames\.ts|kept-code\.ts)|node:|isolated-vm$|lru-cache$)/,
    'a runner knows nothing of the server',
  ],
  [
    /^server\//,
    /^(?!isolated-vm$|server\/sandbox\/(guest|runner)\/|sdk\/|web\/|scripts\/)/,
    'only a runner loads the isolate',
  ],
  [/^web\/src\//, /^(?!server\/|scripts\/|node:)/, 'the web app talks to the server only through the client'],
];

/** Why `file` may not import `specifier`, if it may not. */
export function objection(file: string, specifier: string): string | undefined {
  const target = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : specifier;
  const [, allowed, reason] = ONLY.find(([files]) => files.test(file)) ?? [];
  if (allowed && !allowed.test(target)) return reason;
  if (!file.startsWith('server/') || !target.startsWith('server/')) return undefined;

  const [from, to] = [file, target].map((path) => SERVER_PARTS.findIndex((part) => part.test(path)));
  if (from < 0 || to < 0) return 'its folder has no place in the order of scripts/import-direction.ts';
  return to < from ? 'imports point downward' : undefined;
}

function importsOf(file: string): string[] {
  const text = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, text).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? [])),
    ...dynamicImports.map(({ moduleRequest }) => text.slice(moduleRequest.start + 1, moduleRequest.end - 1)),
  ];
}

if (import.meta.main) {
  const files = globSync('{sdk/src,server,web/src}/**/*.{ts,tsx}').map((file) => file.replaceAll('\\', '/'));
  const faults = files.flatMap((file) =>
    importsOf(file).flatMap((specifier) => {
      const reason = objection(file, specifier);
      return reason ? [`${file} cannot import ${specifier}: ${reason}.`] : [];
    }),
  );
  console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${files.length} files point one way.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
