import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

// The oldest runtime supported is Electron 33.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

// The licences of the libraries that are bundled travel with them.
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    build: {
      target: 'node20',
      externalizeDeps: false,
      license,
      rollupOptions: {
        input: {
          index: 'src/main/index.ts',
          packaged: 'src/packaged/index.ts',
          worker: 'src/main/worker/index.ts',
          'stat-thread': 'src/main/worker/stat-thread.ts',
          'media-thread': 'src/main/worker/media-thread.ts',
        },
        output,
      },
    },
  },
  preload: { build: { target: 'node20', rollupOptions: { output } } },
  renderer: {
    plugins: [react()],
    build: { target: 'chrome130', minify: true, license, chunkSizeWarningLimit: 1000 },
  },
});
