import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';
import { precompress } from './build/precompress.ts';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react(), precompress()],
  resolve: { conditions: ['wickwork-source', ...defaultClientConditions] },
  worker: { format: 'es' },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The first versions with light-dark() and Promise.withResolvers.
    target: ['chrome123', 'firefox121', 'safari17.5'],
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    // Monaco is large, and is loaded only where code is shown.
    chunkSizeWarningLimit: 8000,
  },
});
