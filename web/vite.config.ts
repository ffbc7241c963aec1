import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';
import { notices } from './build/notices.ts';
import { precompress } from './build/precompress.ts';
import { virtualModules } from './build/virtual-modules.ts';

const LICENCES = 'licenses.md';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react(), virtualModules(), notices(LICENCES), precompress()],
  resolve: { conditions: ['wickwork-source', ...defaultClientConditions] },
  worker: { format: 'es' },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    // The first versions with light-dark() and Promise.withResolvers.
    target: ['chrome123', 'firefox121', 'safari17.5'],
    license: { fileName: LICENCES },
    reportCompressedSize: false,
    // Monaco is large, and is loaded only where code is shown.
    chunkSizeWarningLimit: 8000,
  },
});
