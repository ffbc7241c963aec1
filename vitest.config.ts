import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read the SDK's source, as the type checker does. The sandbox and the command run from the build.
  ssr: { resolve: { conditions: ['wickwork-source', 'node'] } },
  test: {
    // Many tests wait on a time limit or on another process, so even two cores are not filled by two files.
    maxWorkers: Math.max(3, availableParallelism() >> 1),
    testTimeout: 120_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { name: 'main', include: ['test/**/*.test.ts'], exclude: ['test/package/**', '**/node_modules/**'] },
      },
      { extends: true, test: { name: 'package', include: ['test/package/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
