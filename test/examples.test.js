import { execFileSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { HtmlValidate } from 'html-validate'
import { afterAll, expect, test } from 'vitest'
import { buildExample, EXAMPLES, freshClone } from './support/examples.js'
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
    'tide-table/constituent',
    'tide-table/format/format-height',
    'tide-table/format/index',
    'tide-table/format/unexported/unit',
    'tide-table/harbour-options',
    'tide-table/harbour',
    'tide-table/index',
    'tide-table/open-sea',
    'tide-table/station',
  ],
  components: [
    'guides/scaling',
    'pantry-ui/button',
    'pantry-ui/index',
    'pantry-ui/kitchen-timer',
    'pantry-ui/rating',
    'pantry-ui/scale',
    'pantry-ui/servings',
    'pantry-ui/unexported/button-props',
  ],
  rollup: ['src/backoff.js', 'src/index.js'],
}

const clone = freshClone()
afterAll(() => rmSync(clone, { recursive: true }))

test('`npm start` prints the address of docs that it has built', () => {
  const [address] = execFileSync(process.execPath, ['scripts/start.js'], { cwd: clone, encoding: 'utf8' }).match(
    /file:.*/,
  )
  expect(fileURLToPath(address)).toBe(join(clone, 'examples/vite/dist/docs/index.html'))
  expect(existsSync(fileURLToPath(address))).toBe(true)
})

test.each(EXAMPLES)('the %s example builds a valid site in which every link works', async (name) => {
  const { docs, status, output } = buildExample(name, join(clone, 'examples', name))
  expect(status, output).toBe(0)
  expect(output).not.toMatch(/warning|\(!\)|:\d+:\d+/i)
  expect(output.match(/\d+ pages? in dist\/docs/g)).toEqual([expect.stringContaining(`${PAGES[name].length} page`)])

  const files = readFiles(docs)
  const redirects = pagesIn(files).filter((path) => files[path].includes('id="k-moved"'))
  const pages = pagesIn(files).filter((path) => !redirects.includes(path))
  expect(pages).toEqual(PAGES[name].map((path) => `${path}.html`))
  expect(followLinks(files)).toEqual({ broken: [], unreachable: redirects })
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
