import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read the SDK's source, as the type checker does. The sandbox and the command run from the build.
  ssr: { resolve: { conditions: ['wickwork-source', 'node'] } },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
