import { defineConfig } from '@playwright/test';

// One worker: the windows share a display, and with it the focus and the clipboard.
export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  forbidOnly: true,
});
