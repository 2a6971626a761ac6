import { defineConfig } from 'vite';

export default defineConfig({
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
  // Bundled, the command line starts in half the time.
  ssr: { noExternal: true },
});
