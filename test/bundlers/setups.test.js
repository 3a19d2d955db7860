import { mkdirSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import * as esbuild from 'esbuild'
import HtmlWebpackPlugin from 'html-webpack-plugin'
import { createBuilder } from 'vite'
import { describe, expect, test } from 'vitest'
import { VueLoaderPlugin } from 'vue-loader'
import { createSelector } from '../../src/inputs/selection/selection.ts'
import { resolveOptions } from '../../src/options.ts'
import { BUNDLERS, esbuildConfig } from '../support/bundlers.js'
import { linkPackages } from '../support/examples.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'

const require = createRequire(import.meta.url)
const CLEAN = { errors: [], warnings: [] }
const pagesOf = (root, folder = 'dist/docs') => pagesIn(readFiles(join(root, folder)))
const marked = (name) => `//-== About ${name}.\nconsole.log('${name}')\n`
const TWO_ENTRIES = { 'src/main.js': marked('main'), 'src/server.js': marked('server') }

const COMPONENT =
  '<!-- -== In the markup. -->\n<script>\n//-== In the script.\nexport default {}\n</script>\n<template><p>Hi</p></template>\n'

function expectEachOnce(root, page, texts) {
  const [, html] = readFiles(join(root, 'dist/docs'))[page].split('<body>')
  expect(texts.map((text) => html.split(text).length - 1)).toEqual(texts.map(() => 1))
}

describe('Vite', () => {
  test.each([false, true])('documents Vue and Svelte components once each (strip: %s)', async (strip) => {
    const style = '<style>\n/* -== In the style. */\np { color: red }\n</style>\n'
    const root = folderWith({
      'src/main.js':
        "import A from './A.vue'\nimport B from './B.svelte'\nimport text from './A.vue?raw'\nconsole.log(A, B, text.length)\n",
      'src/A.vue': COMPONENT + style,
      'src/B.svelte': `<!-- -== In the markup. -->\n<script>\n//-== In the script.\nlet n = 1\n</script>\n<p>{n}</p>\n${style}`,
    })
    linkPackages(root, 'vue', 'svelte')
    const said = await BUNDLERS.vite.build(root, { strip }, { plugins: [vue(), svelte({ configFile: false })] })
    expect(said).toMatchObject(CLEAN)
    expect(pagesOf(root)).toEqual(['src/A.vue.html', 'src/B.svelte.html'])
    for (const page of pagesOf(root)) expectEachOnce(root, page, ['In the markup.', 'In the script.', 'In the style.'])
  })

  test('documents a server build', async () => {
    const root = folderWith(TWO_ENTRIES)
    await BUNDLERS.vite.build(root, {}, { build: { ssr: 'src/server.js', rollupOptions: {} } })
    expect(pagesOf(root)).toEqual(['src/server.js.html'])
  })

  test.each([
    ['client', ['src/main.js.html', 'src/server.js.html']],
    ['server', ['src/main.js.html']],
  ])('gives the environments of browsers one site, and a server none (%s)', async (consumer, pages) => {
    const root = folderWith(TWO_ENTRIES)
    const other = { consumer, build: { emptyOutDir: false, rollupOptions: { input: join(root, 'src/server.js') } } }
    const environments = { client: {}, other }
    await (
      await createBuilder(await BUNDLERS.vite.config(root, {}, undefined, { builder: {}, environments }))
    ).buildApp()
    expect(pagesOf(root)).toEqual(pages)
  })

  test('gives a library in two formats one site, and each message once', async () => {
    const root = folderWith({ 'src/main.js': '//-== @nope\nexport const a = 1\n' })
    const lib = { entry: 'src/main.js', formats: ['es', 'cjs'], fileName: 'lib' }
    const said = await BUNDLERS.vite.build(root, {}, { build: { lib, rollupOptions: {} } })
    expect(pagesOf(root)).toEqual(['src/main.js.html'])
    expect([said.warnings.length, said.info.filter((line) => line.includes('1 page in')).length]).toEqual([1, 1])
  })

  test("keeps the app's index.html when outDir is '.'", async () => {
    const root = folderWith({
      ...TWO_ENTRIES,
      'index.html': '<p>The app</p><script type="module" src="/src/main.js"></script>',
    })
    const said = await BUNDLERS.vite.build(root, { outDir: '.' }, { build: { rollupOptions: {} } })
    const files = readFiles(join(root, 'dist'))
    expect(files['index.html']).toContain('The app')
    expect(files['src/main.js.html']).toContain('href="../index-2.html"')
    expect(said.warnings).toEqual([expect.stringContaining('"index" is taken by a file of the app')])
  })
})

test('webpack works with vue-loader, ts-loader and html-webpack-plugin', async () => {
  const root = folderWith({
    'src/main.js': "import A from './A.vue'\nimport { n } from './typed.ts'\nconsole.log(A, n)\n",
    'src/A.vue': COMPONENT,
    'src/typed.ts': '//-== @method\nexport const n = (a: number): number => a\n',
    'src/page.html': '<p>The app</p>',
    'tsconfig.json': '{ "compilerOptions": { "target": "es2022", "types": [] } }',
  })
  const rules = [
    { test: /\.vue$/, loader: require.resolve('vue-loader') },
    { test: /\.ts$/, loader: require.resolve('ts-loader') },
  ]
  const plugins = [new VueLoaderPlugin(), new HtmlWebpackPlugin({ template: 'src/page.html' })]
  expect(
    await BUNDLERS.webpack.build(root, {}, { module: { rules }, plugins, externals: { vue: 'Vue' } }),
  ).toMatchObject(CLEAN)
  expect(pagesOf(root)).toEqual(['src/A.vue.html', 'src/typed.ts.html'])
  expectEachOnce(root, 'src/A.vue.html', ['In the markup.', 'In the script.'])
  expect(readFiles(join(root, 'dist'))['index.html']).not.toContain('corndog')
  expect(readFiles(join(root, 'dist/docs'))['src/typed.ts.html']).toContain('>number<')
})

describe.each(['webpack', 'rspack'])('a multi-compiler config in %s', (name) => {
  test('gives one site for a shared folder, and one each for separate folders', async () => {
    const root = folderWith(TWO_ENTRIES)
    const server = { entry: './src/server.js', target: 'node' }
    expect(await BUNDLERS[name].build(root, {}, [{}, server])).toMatchObject(CLEAN)
    expect(pagesOf(root)).toEqual(['src/main.js.html', 'src/server.js.html'])
    await BUNDLERS[name].build(root, {}, [{}, { ...server, output: { path: join(root, 'server') } }])
    expect([pagesOf(root), pagesOf(root, 'server/docs')]).toEqual([['src/main.js.html'], ['src/server.js.html']])
  })
})

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test('documents a linked workspace package outside the root', async () => {
    const top = folderWith({
      'app/src/main.js': "import 'ui'\n",
      'packages/ui/index.js': marked('ui'),
    })
    mkdirSync(join(top, 'app/node_modules'))
    symlinkSync(join(top, 'packages/ui'), join(top, 'app/node_modules/ui'), 'junction')
    await bundler.build(join(top, 'app'), {}, name === 'rollup' ? { plugins: [nodeResolve()] } : {})
    expect(pagesOf(top, 'app/dist/docs')).toEqual(['external/packages/ui/index.js.html'])
  })

  test('runs two instances side by side', async () => {
    const root = folderWith({
      'src/main.js': `import './server.js'\n${marked('main')}`,
      'src/server.js': marked('server'),
    })
    const options = ['main', 'server'].map((part) => ({ outDir: part, include: `src/${part}.js`, strip: true }))
    expect(await bundler.build(root, options)).toMatchObject(CLEAN)
    expect([pagesOf(root, 'dist/main'), pagesOf(root, 'dist/server')]).toEqual([
      ['src/main.js.html'],
      ['src/server.js.html'],
    ])
  })
})

describe('esbuild', () => {
  test('puts the docs beside an outfile', async () => {
    const root = folderWith(TWO_ENTRIES)
    await BUNDLERS.esbuild.build(root, {}, { outdir: undefined, outfile: 'out/app.js' })
    expect(pagesOf(root, 'out/docs')).toEqual(['src/main.js.html'])
  })

  test('with write: false, hands the docs over and writes nothing', async () => {
    const root = folderWith(TWO_ENTRIES)
    const { outputFiles } = await esbuild.build(await esbuildConfig(root, {}, { write: false }))
    expect(outputFiles.find(({ path }) => path === join(root, 'dist/docs/src/main.js.html')).text).toContain(
      'About main.',
    )
    expect(readFiles(join(root, 'dist'))).toEqual({})
  })

  test("leaves a later plugin's onLoad working", async () => {
    const root = folderWith(TWO_ENTRIES)
    const setup = (build) => build.onLoad({ filter: /main/ }, () => ({ contents: 'console.log("replaced")' }))
    const plugin = { name: 'later', setup }
    await BUNDLERS.esbuild.build(root, {}, { plugins: [plugin] })
    expect(readFiles(join(root, 'dist'))['main.js']).toContain('replaced')
    expect([pagesOf(root), plugin.setup]).toEqual([['src/main.js.html'], setup])
  })
})

test.each([
  ['C:\\app\\src\\a.ts', 'src/a.ts'],
  ['C:/app/src/a.ts', 'src/a.ts'],
  ['c:\\app\\src\\A.vue?vue&type=script', 'src/A.vue'],
  ['C:\\lib\\b.ts', '../lib/b.ts'],
  ['C:\\app\\node_modules\\x\\index.js', undefined],
  ['\0C:\\app\\src\\a.ts?commonjs-proxy', undefined],
  ['virtual:routes.js', 'virtual/routes.js'],
  ['\0vite/preload-helper.js', undefined],
])('the Windows id %j is the file %j', (id, path) => {
  expect(createSelector(resolveOptions({}), 'C:\\app').ofModule(id)?.path).toBe(path)
})
