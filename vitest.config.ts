import { defineConfig } from 'vitest/config'
import examples from './dist/vitest.js'
import { themePlugin } from './scripts/theme-plugin.js'

/** The tests that watch, serve, or read hostile input. */
const SLOW = [
  'test/{bundlers,robustness,doctest}/*.test.js',
  'test/entries/{bundlers,incremental}.test.js',
  'test/dialects/long-runs.test.js',
  'test/site/incremental.test.js',
]

export default defineConfig({
  plugins: [themePlugin.vite()],
  test: {
    testTimeout: 90_000,
    hookTimeout: 90_000,
    // Vitest would leave one core idle, which halves a machine of two.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'node', include: ['test/**/*.test.js'], exclude: ['test/browser/**', ...SLOW] } },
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
