import { defineConfig } from 'vitest/config'
import examples from './dist/vitest.js'
import { themePlugin } from './scripts/theme-plugin.js'

/** The tests that start a process for each case, watch, serve, build this repository's docs, or read hostile input. */
const SLOW = [
  'test/{bundlers,cli,doctest,robustness}/*.test.js',
  'test/examples.test.js',
  'test/changes/command.test.js',
  'test/compatibility/own-api.test.js',
  'test/disk/users-files.test.js',
  'test/entries/{bundlers,incremental}.test.js',
  'test/dialects/{jsdoc-site,long-runs}.test.js',
  'test/site/{incremental,versions}.test.js',
  'test/render/mdx.test.js',
]

export default defineConfig({
  plugins: [themePlugin.vite()],
  test: {
    testTimeout: 90_000,
    hookTimeout: 90_000,
    // Vitest would leave one core idle, which halves a machine of two.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        // Loading the source anew for each file would take as long as the tests do.
        test: { name: 'node', include: ['test/**/*.test.js'], exclude: ['test/browser/**', ...SLOW], isolate: false },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
      {
        extends: true,
        plugins: [examples({ entries: true, include: ['src/**', 'docs/*', 'README.md'] })],
        test: { name: 'examples', include: [] },
      },
      { extends: true, test: { name: 'browser', include: ['test/browser/*.test.js'] } },
    ],
  },
})
