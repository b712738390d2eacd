import { defineConfig } from 'vitest/config'
import { alias } from './aliases.mjs'

export default defineConfig({
  resolve: { alias },
  test: {
    setupFiles: ['src/library/hosts.ts'],
    testTimeout: 60_000,
    // The default leaves a core free, which on two is half of them.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'unit', include: ['{src,surface}/**/*.test.ts'] } },
      { extends: true, test: { name: 'conformance', include: ['conformance/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'install',
          include: ['install_tests/*.test.ts'],
          testTimeout: 900_000,
          // Removing a clone with its packages takes long on a busy disk.
          hookTimeout: 120_000,
        },
      },
    ],
  },
})
