import { rmSync } from 'node:fs'
import { HtmlValidate } from 'html-validate'
import { expect, onTestFinished, test } from 'vitest'
import { buildExample, EXAMPLES } from './support/examples.js'
import { pagesIn, readFiles } from './support/folders.js'
import { followLinks } from './support/links.js'

const PAGES = {
  vite: [
    'guides/getting-started.kp',
    'server/readings.py',
    'server/schema.sql',
    'src/Gauge.vue',
    'src/tank.ts',
    'src/theme.css',
    'src/units.ts',
  ],
  webpack: ['src/basket.js', 'src/money.js'],
  esbuild: ['src/duration.ts'],
  library: [
    'guides/predicting',
    'tide-table/1/Constituent',
    'tide-table/1/Harbour',
    'tide-table/1/Station',
    'tide-table/3l/HarbourOptions',
    'tide-table/format/1s/formatHeight',
    'tide-table/format/index',
    'tide-table/format/unexported/Unit-v45va',
    'tide-table/g/openSea',
    'tide-table/index',
  ],
  rollup: ['src/backoff.js', 'src/index.js'],
}

test.each(EXAMPLES)('the %s example builds a valid site in which every link works', async (name) => {
  const { root, docs, status, output } = buildExample(name)
  onTestFinished(() => rmSync(root, { recursive: true }))
  expect(status, output).toBe(0)
  expect(output).not.toMatch(/warning|\(!\)|:\d+:\d+/i)
  expect(output.match(/\d+ pages? in dist\/docs/g)).toEqual([expect.stringContaining(`${PAGES[name].length} page`)])

  const files = readFiles(docs)
  expect(pagesIn(files)).toEqual(PAGES[name].map((path) => `${path}.html`))
  expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
  const validator = new HtmlValidate({ extends: ['html-validate:recommended'] })
  for (const [path, text] of Object.entries(files).filter(([file]) => file.endsWith('.html'))) {
    const { results } = await validator.validateString(text)
    expect(
      results.flatMap(({ messages }) =>
        messages.map(({ ruleId, message, line }) => `${path}:${line} ${ruleId} ${message}`),
      ),
    ).toEqual([])
  }
})
