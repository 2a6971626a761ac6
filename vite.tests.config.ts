import { resolve } from 'node:path';
import { defineConfig } from 'vite';

// The tests as one bundle, for Windows' Node under Wine. The libraries that need no compiling stay outside it.
export default defineConfig({
  resolve: { alias: { vitest: resolve('src/testing/bundled/vitest.ts') } },
  build: { ssr: 'src/testing/bundled/run.ts', outDir: 'out/tests', target: 'node20' },
});
