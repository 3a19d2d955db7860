import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { buildSite } from '../../dist/api.js'
import { BUNDLERS } from '../support/bundlers.js'
import { createApp, OPTIONS } from '../support/changes.js'
import { linkPackages } from '../support/examples.js'
import { folderWith, pagesIn, readFiles, writeFiles } from '../support/folders.js'

const APP = {
  'src/main.js': "import './old/page.js'\n//-== Main.\n",
  'src/old/page.js': '//-== Old.\nconsole.log(1)\n',
}
const KEEP_OUTPUT = { vite: { build: { emptyOutDir: false } } }
const MANIFEST = 'docs/corndog-assets/manifest.json'

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test.each(['docs', '.'])("removes stale pages from outDir %j, and nothing of the user's", async (outDir) => {
    const root = folderWith(APP)
    const docs = join(root, 'dist', outDir)
    await bundler.build(root, { outDir }, KEEP_OUTPUT[name])
    writeFiles(docs, { CNAME: 'docs.example.org', 'src/notes.html': '<p>Mine</p>' })
    writeFiles(root, { 'src/main.js': 'console.log(2)\n//-== Main.\n' })
    await bundler.build(root, { outDir }, KEEP_OUTPUT[name])
    expect(Object.keys(readFiles(join(docs, 'src')))).toEqual(['main.js.html', 'notes.html'])
    expect([existsSync(join(docs, 'src/old')), existsSync(join(docs, 'CNAME'))]).toEqual([false, true])
  })
})

describe.each([
  ['webpack', "require('webpack')", "cache: { type: 'filesystem', cacheDirectory: __dirname + '/cache' }"],
  [
    'rspack',
    "require('@rspack/core').rspack",
    "cache: { type: 'persistent', storage: { type: 'filesystem', directory: __dirname + '/cache' } }",
  ],
])('%s', (name, load, cache) => {
  test('is right in later processes with a persistent cache and a CommonJS config', async () => {
    const root = folderWith({
      'count.cjs': "module.exports = (code) => { console.log('loader ran'); return code }",
      'build.cjs': `const corndog = require('unplugin-corndog/${name}')
${load}({ mode: 'development', context: __dirname, entry: './src/main.js', ${cache},
  module: { rules: [{ test: /\\.js$/, loader: __dirname + '/count.cjs' }] },
  plugins: [corndog(${JSON.stringify(OPTIONS)})] }, (error, stats) => { process.exitCode = Number(Boolean(error) || stats.hasErrors()) })`,
    })
    linkPackages(root, 'webpack', '@rspack')
    const app = createApp(root)
    const build = async () => {
      const { status, stdout, stderr } = spawnSync(process.execPath, ['build.cjs'], { cwd: root, encoding: 'utf8' })
      expect(status, stderr).toBe(0)
      expect(readFiles(join(root, 'dist/docs'))).toEqual(await app.clean())
      return stdout
    }
    expect(await build()).toContain('loader ran')
    await build()
    app.changes['create a source in a new folder']()
    app.changes['edit with the same size and time']()
    await build()
    expect(await build()).not.toContain('loader ran')
    app.changes['remove an import'](0)
    await build()
  })

  test('keeps the docs when a syntax error meets output.clean', async () => {
    const root = folderWith(APP)
    const more = { mode: 'development', optimization: {}, output: { clean: true } }
    await BUNDLERS[name].build(root, {}, more)
    const good = readFiles(join(root, 'dist/docs'))
    expect(pagesIn(good)).toHaveLength(2)
    writeFiles(root, { 'src/main.js': 'import {' })
    expect((await BUNDLERS[name].build(root, {}, more)).errors).not.toEqual([])
    expect(readFiles(join(root, 'dist/docs'))).toEqual(good)
  })
})

describe('the manifest', () => {
  async function builtSite() {
    const root = folderWith({ 'a.js': '//-== A.\n', 'b.js': '//-== B.\n' })
    await buildSite({ root })
    writeFiles(root, { 'b.js': '' })
    return { root, manifest: JSON.parse(readFileSync(join(root, MANIFEST), 'utf8')) }
  }

  test('of version 1 is read', async () => {
    const stored = '{"generator":"unplugin-corndog","version":1,"files":{\n"gone.js.html":"3-hky7z9"\n}}\n'
    const root = folderWith({ 'a.js': '//-== A.\n', 'docs/gone.js.html': 'old', [MANIFEST]: stored })
    await buildSite({ root })
    expect(pagesIn(readFiles(join(root, 'docs')))).toEqual(['a.js.html'])
  })

  test.each(['', '{"files":', 'null', '{"generator":"unplugin-corndog","version":1,"files":null}'])(
    '%j deletes nothing',
    async (text) => {
      const { root } = await builtSite()
      writeFiles(root, { [MANIFEST]: text })
      expect((await buildSite({ root })).diagnostics).toEqual([])
      expect(pagesIn(readFiles(join(root, 'docs')))).toEqual(['a.js.html', 'b.js.html'])
    },
  )

  test('deletes no file outside the folder, behind a link, or with other content than we wrote', async () => {
    const { root, manifest } = await builtSite()
    const page = readFileSync(join(root, 'docs/b.js.html'))
    const outside = folderWith({ 'copy.txt': page })
    writeFiles(root, { 'copy.bin': page, 'docs/mine.txt': 'mine' })
    symlinkSync(outside, join(root, 'docs/link'))
    for (const path of ['../copy.bin', 'x/../../copy.bin', join(outside, 'copy.txt'), 'link/copy.txt', 'mine.txt']) {
      manifest.files[path] = manifest.files['b.js.html']
    }
    writeFiles(root, { [MANIFEST]: JSON.stringify(manifest) })
    await buildSite({ root })
    const kept = [
      join(root, 'copy.bin'),
      join(outside, 'copy.txt'),
      join(root, 'docs/mine.txt'),
      join(root, 'docs/b.js.html'),
    ]
    expect(kept.map(existsSync)).toEqual([true, true, true, false])
  })
})
