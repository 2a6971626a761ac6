import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { alias } from './vite.library.config.ts';

// The oldest runtime supported is Electron 33.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

// Each bundle gets a file with the licences of the libraries in it.
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    resolve: { alias },
    build: {
      target: 'node20',
      externalizeDeps: false,
      license,
      rollupOptions: {
        input: {
          index: 'src/main/index.ts',
          packaged: 'src/packaged/index.ts',
          'views-thread': 'src/main/threads/views.ts',
          'job-thread': 'src/main/threads/jobs.ts',
          'stat-thread': 'src/main/threads/stats.ts',
          'selection-thread': 'src/main/threads/selection.ts',
          'media-thread': 'src/main/threads/media.ts',
        },
        output,
      },
    },
  },
  preload: { build: { target: 'node20', rollupOptions: { output } } },
  renderer: {
    plugins: [react()],
    // The worker that decodes pictures imports each decoder on demand, which needs the ES module format.
    worker: { format: 'es' },
    build: { target: 'chrome130', minify: true, license, chunkSizeWarningLimit: 2500 },
  },
});
