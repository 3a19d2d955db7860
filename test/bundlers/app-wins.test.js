import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'
import { startViteDev } from '../support/servers.js'

const APP = { 'src/main.js': '//-== Main.\nconsole.log(1)\n' }
const MINE = '<p>Mine</p>'
const TAKEN = expect.stringContaining('the output name "index" is taken by')

function expectBothSites(root) {
  const docs = readFiles(join(root, 'dist/docs'))
  expect(docs['index.html']).toBe(MINE)
  expect(docs['index-2.html']).toContain('Main.')
  expect(docs['src/main.js.html']).toContain('href="../index-2.html"')
  expect(followLinks(docs).broken).toEqual([])
  expect(JSON.parse(docs['corndog-assets/manifest.json']).files).not.toHaveProperty(['index.html'])
}

describe("Vite's public folder", () => {
  test('keeps its page, with a warning, and under strict the build fails before anything is written', async () => {
    const root = folderWith({ ...APP, 'public/docs/index.html': MINE })
    expect((await BUNDLERS.vite.build(root, { strict: true })).errors).toEqual([TAKEN])
    expect(readFiles(join(root, 'dist'))).toEqual({})
    expect(await BUNDLERS.vite.build(root, {})).toMatchObject({ errors: [], warnings: [TAKEN] })
    expectBothSites(root)
  })

  test("keeps a file that has the name of one of the site's assets", async () => {
    const root = folderWith({ ...APP, 'public/docs/corndog-assets/style.css': 'p {}' })
    expect((await BUNDLERS.vite.build(root, {})).warnings).toEqual([expect.stringContaining('style.css" is taken')])
    expect(readFiles(join(root, 'dist/docs'))['corndog-assets/style.css']).toBe('p {}')
  })

  test('does not count what an earlier build left in a folder that Vite empties', async () => {
    const root = folderWith({ ...APP, 'dist/docs/index.html': MINE })
    expect(await BUNDLERS.vite.build(root, { strict: true })).toMatchObject({ errors: [] })
    expect(readFiles(join(root, 'dist/docs'))['index.html']).toContain('Main.')
  })

  test('wins in the dev server too', async () => {
    const page = '<script type="module" src="/src/main.js"></script>'
    const { address } = await startViteDev(
      folderWith({ ...APP, 'index.html': page, 'public/docs/index.html': MINE }),
      {},
    )
    const textAt = async (path) => (await fetch(`${address}docs/${path}`)).text()
    expect([await textAt('index.html'), await textAt('index-2.html')]).toEqual([MINE, expect.stringContaining('Main.')])
  })
})

/** The ways in which a plugin that comes after ours can put a file among the docs. */
function pluginsOf(name, copy) {
  if (name === 'esbuild')
    return ['onStart', 'onEnd'].map((hook) => [hook, { name: 'copy', setup: (build) => build[hook](copy) }])
  if (/pack$/.test(name)) {
    const emit = ({ hooks, webpack }) =>
      hooks.thisCompilation.tap('emit', (compilation) =>
        compilation.hooks.processAssets.tap({ name: 'emit', stage: 10_000 }, () =>
          compilation.emitAsset('docs/index.html', new webpack.sources.RawSource(MINE)),
        ),
      )
    const copying = ['make', 'afterEmit', 'done'].map((hook) => [
      hook,
      { apply: ({ hooks }) => hooks[hook].tap('copy', copy) },
    ])
    return [...copying, ['a late asset', { apply: emit }]]
  }
  function handler() {
    this.emitFile({ type: 'asset', fileName: 'docs/index.html', source: MINE })
  }
  const hooks = [name === 'vite' ? 'generateBundle' : 'buildEnd', 'writeBundle', 'closeBundle']
  return [
    ...hooks.map((hook) => [hook, { name: 'copy', [hook]: copy }]),
    ['a late asset', { name: 'emit', generateBundle: { order: 'post', handler } }],
  ]
}

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  async function buildWith(root, index, options) {
    const { default: corndog } = await import(`../../dist/${name}.js`)
    const [, plugin] = pluginsOf(name, () => writeFiles(root, { 'dist/docs/index.html': MINE }))[index]
    return bundler.build(root, null, { plugins: [corndog({ root, ...options }), plugin] })
  }

  test.each(pluginsOf(name).map(([hook], index) => [hook, index]))(
    'a file from %s wins, with a warning',
    async (_, index) => {
      const root = folderWith(APP)
      await bundler.build(root, {})
      const { errors, warnings } = await buildWith(root, index)
      expect([errors, warnings.filter((one) => one.includes('is taken'))]).toEqual([[], [TAKEN]])
      expectBothSites(root)
      expect((await buildWith(folderWith(APP), index, { strict: true })).errors).toEqual([TAKEN])
    },
  )
})
