import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, PIXEL, pagesIn, readFiles, writeFiles } from '../support/folders.js'

const APP = {
  'package.json': '{ "name": "garden", "description": "Tools for *beds*." }',
  'src/main.js': `import { area } from './shapes/area.js'
import './plain.js'
import '../node_modules/dependency/index.js'
//-== Starts here, with /area().
console.log(area(2))
import('./lazy.js').then(console.log)
`,
  'src/shapes/area.js':
    '//-== @method\nexport function area(r) {\n  //-== Of a circle.\n  // @image circle.png\n  return r * r * 3\n}\n',
  'src/shapes/circle.png': PIXEL,
  'src/plain.js': '// Not marked.\nconsole.log(1)\n',
  'src/lazy.js': '//-== Loaded later.\nexport default 1\n',
  'src/unused.js': '//-== Never imported.\n',
  'node_modules/dependency/index.js': '//-== Not ours.\nconsole.log(2)\n',
  'guides/start.kp': '@h1 Start\nCall /area().\n',
}
const OPTIONS = { sources: 'guides/*.kp' }

const docsOf = (root) => readFiles(join(root, 'dist/docs'))
const appOf = (root) => Object.entries(readFiles(join(root, 'dist'))).filter(([path]) => !path.startsWith('docs/'))

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test("gives the same output through the package's main entry, which unplugin adapts", async () => {
    const { default: corndog } = await import('../../dist/index.js')
    const [root, other] = [folderWith(APP), folderWith(APP)]
    await bundler.build(root, OPTIONS)
    await bundler.build(other, null, { plugins: [corndog[name]({ ...OPTIONS, root: other })] })
    expect(pagesIn(docsOf(other))).toHaveLength(4)
    expect(docsOf(other)).toEqual(docsOf(root))
  })

  test('gives, byte for byte, the site that the command gives for the same files', async () => {
    const root = folderWith(APP)
    const said = await bundler.build(root, OPTIONS)
    expect([said.errors, said.warnings]).toEqual([[], []])
    expect(pagesIn(docsOf(root))).toEqual([
      'guides/start.kp.html',
      'src/lazy.js.html',
      'src/main.js.html',
      'src/shapes/area.js.html',
    ])
    expect(docsOf(root)['index.html']).toContain('<title>garden</title>')
    expect(docsOf(root)['index.html']).toContain('Tools for *beds*.')

    const other = folderWith(APP)
    expect(run(other, 'candk', '--site', '-X', 'unused.js', '-o', 'dist/docs').status).toBe(0)
    expect(docsOf(root)).toEqual(docsOf(other))
  })

  test("leaves the app's own output as it is", async () => {
    const root = folderWith(APP)
    await bundler.build(root, null)
    const bare = appOf(root)
    rmSync(join(root, 'dist'), { recursive: true })
    await bundler.build(root, OPTIONS)
    expect(bare.length).toBeGreaterThan(1)
    expect(appOf(root)).toEqual(bare)
  })

  test('warns through the bundler with file, line and column; under strict, that fails the build and keeps the docs', async () => {
    const root = folderWith({ 'src/main.js': 'console.log(1)\n  //-== @parms\n' })
    const said = await bundler.build(root, {})
    expect(said.warnings).toEqual([expect.stringContaining('src/main.js:2:9: unknown tag @parms')])
    const before = docsOf(root)
    writeFiles(root, { 'src/main.js': 'console.log(1)\n//-== @retrun\n' })
    expect((await bundler.build(root, { strict: true })).errors.join()).toMatch(/main\.js:2:\d+: .*unknown tag @retrun/)
    expect(docsOf(root)).toEqual(before)
  })

  test('fails on an invalid @file name', async () => {
    const root = folderWith({ 'src/main.js': 'console.log(1)\n//-== @file ../up\n' })
    expect((await bundler.build(root, {})).errors.join()).toMatch(
      /main\.js:2:\d+: .*not a valid file name: it contains "\/"/,
    )
  })

  test('names an unknown option and the nearest one', async () => {
    const { errors } = await bundler.build(folderWith(APP), { outdir: 'api' })
    expect(errors.join()).toContain('unknown option "outdir"; did you mean "outDir"?')
  })

  test('follows include, exclude, outDir, title and css', async () => {
    const root = folderWith({ ...APP, 'look.css': 'body { color: teal }' })
    await bundler.build(root, {
      include: 'src/*.js',
      exclude: 'lazy.js',
      outDir: 'a/b',
      title: 'Beds',
      css: 'look.css',
    })
    const docs = readFiles(join(root, 'dist/a/b'))
    expect(pagesIn(docs)).toEqual(['src/main.js.html'])
    expect(docs['index.html']).toContain('<h1>Beds</h1>')
    expect(docs['corndog-assets/style.css']).toBe('body { color: teal }')
  })

  test('documents files with spaces, accents and % in their names', async () => {
    const root = folderWith({
      'src/main.js': "import './_crème 100%.js'\n",
      'src/_crème 100%.js': '//-== Sweet.\nconsole.log(1)\n',
    })
    await bundler.build(root, {})
    expect(pagesIn(docsOf(root))).toEqual(['src/x_crème 100-.js.html'])
  })

  test.skipIf(name === 'esbuild')('says in one line where the pages went, or how to write a first marker', async () => {
    const summaries = async (files) =>
      (await bundler.build(folderWith(files), {})).info.filter((line) => /pages? in|no documentation/.test(line))
    expect(await summaries(APP)).toEqual([expect.stringMatching(/3 pages in \S*dist\/docs/)])
    expect(await summaries({ 'src/main.js': 'console.log(1)' })).toEqual([
      expect.stringContaining('"//-== Adds two numbers."'),
    ])
  })
})
