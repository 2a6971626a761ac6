import { resolve } from 'node:path';
import { defineConfig } from 'vite';

// Builds the tests into one bundle, because Vitest does not load under Wine. Plain JavaScript libraries are not bundled.
export default defineConfig({
  resolve: { alias: { vitest: resolve('src/testing/bundled/vitest.ts') } },
  build: { ssr: 'src/testing/bundled/run.ts', outDir: 'out/tests', target: 'node20' },
});
