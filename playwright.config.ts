import { defineConfig } from '@playwright/test'
import { findBrowser, QUIET_FLAGS } from './scripts/browser.mjs'

export default defineConfig({
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1600, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      args: QUIET_FLAGS,
    },
  },
  projects: [
    { name: 'editor', testDir: 'browser_tests' },
    { name: 'conformance', testDir: 'conformance' },
  ],
})
