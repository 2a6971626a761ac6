import { defineConfig } from '@playwright/test';

// One worker: the windows share a display, and with it the focus and the clipboard.
export default defineConfig({
  projects: [
    { name: 'app', testDir: 'e2e', testIgnore: ['packages/**', 'long/**', 'managers/**'] },
    { name: 'managers', testDir: 'e2e/managers', timeout: 180_000 },
    { name: 'long', testDir: 'e2e/long', timeout: 0 },
    { name: 'packages', testDir: 'e2e/packages', timeout: 600_000 },
  ],
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  forbidOnly: true,
});
