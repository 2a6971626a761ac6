import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** The package's build for Node. Without this path, the bundler would pick its build for browsers. */
export const alias = { 'mediainfo.js': resolve('node_modules/mediainfo.js/dist/esm/index.js') };

export default defineConfig({
  resolve: { alias },
  build: {
    ssr: true,
    target: 'node20',
    license: { fileName: 'licenses.md' },
    outDir: 'out/library',
    rollupOptions: {
      input: { index: 'src/library/index.ts', cli: 'src/cli/index.ts' },
      output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
  // Bundling the dependencies halves the start time of the command line.
  ssr: { noExternal: true },
});
