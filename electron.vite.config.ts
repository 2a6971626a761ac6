import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'";

/** Only in builds: hot reload needs inline code and a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

// The oldest runtime supported is Electron 33.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

export default defineConfig({
  main: {
    build: {
      target: 'node20',
      externalizeDeps: false,
      rollupOptions: {
        input: {
          index: 'src/main/index.ts',
          worker: 'src/main/worker/index.ts',
          'stat-thread': 'src/main/worker/stat-thread.ts',
        },
        output,
      },
    },
  },
  preload: { build: { target: 'node20', rollupOptions: { output } } },
  renderer: {
    plugins: [react(), contentSecurityPolicy],
    build: { target: 'chrome130', minify: true, chunkSizeWarningLimit: 1000 },
  },
});
