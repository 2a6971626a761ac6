import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: [
    { name: 'app', testDir: 'e2e', fullyParallel: true, testIgnore: ['packages/**', 'long/**', 'managers/**'] },
    { name: 'managers', testDir: 'e2e/managers', timeout: 180_000 },
    { name: 'long', testDir: 'e2e/long', timeout: 0 },
    { name: 'packages', testDir: 'e2e/packages', timeout: 600_000 },
  ],
  // Windows on one display share the focus and the clipboard, so each worker needs one of its own.
  workers: process.env.OWN_DISPLAYS ? 3 : 1,
  timeout: 90_000,
  expect: { timeout: 20_000, toPass: { timeout: 20_000 } },
  reporter: 'list',
  forbidOnly: true,
});
