import { join } from 'node:path'
import { rspack } from '@rspack/core'
import { describe, expect, test } from 'vitest'
import webpack from 'webpack'
import { BUNDLERS } from '../support/bundlers.js'
import { readFiles } from '../support/folders.js'
import { fence, liveProject } from '../support/live.js'

const GUIDES = { sources: '*.md' }
const frameIn = (root) =>
  Object.entries(readFiles(join(root, 'dist/docs'))).find(([path]) => path.endsWith('/frame.html'))?.[1]
const LOGGING = {
  'src/say.ts': "export const say = () => console.log('from the module')\n",
  'guide.md': fence('ts', "import { say } from './src/say.ts'", "console.log('from the example')", 'say()'),
}
const LOGS = /from the module.*from the example|from the example.*from the module/s

describe('vite', () => {
  /** Builds with a config file. `spy` makes a plugin that notes the calls of some hooks, and they are counted. */
  async function build(config, files = { 'guide.md': fence('js', "console.log('WORD')") }) {
    const root = liveProject({
      ...files,
      'vite.config.js': `import { appendFileSync } from 'node:fs'
const spy = (name, hooks, more) => ({ name, ...more, ...Object.fromEntries(hooks.split(' ').map((hook) =>
  [hook, () => appendFileSync(new URL('calls.log', import.meta.url), name + ' ' + hook + '\\n')])) })
const transform = (code) => code.replace('WORD', 'transformed')
export default ${config}`,
    })
    const said = await BUNDLERS.vite.build(root, GUIDES, { configFile: join(root, 'vite.config.js') })
    expect(said).toMatchObject({ warnings: [], errors: [] })
    const calls = readFiles(root)['calls.log']?.trim().split('\n') ?? []
    const twice = calls.filter((call, index) => calls.indexOf(call) < index).sort()
    return { calls: new Set(calls), twice, frame: frameIn(root) }
  }

  test('a plugin that handles no module has no part, and one that does never sees the files', async () => {
    const { calls, twice, frame } = await build(`{ plugins: [
      spy('cleaner', 'config configResolved buildStart buildEnd renderChunk generateBundle writeBundle closeBundle'),
      spy('uploader', 'buildEnd renderStart generateBundle writeBundle closeBundle', { transform }),
    ] }`)
    expect([calls.size, twice, frame]).toEqual([13, [], expect.stringContaining('transformed')])
  })

  test("what a plugin that stays out has added to the app's styles holds for the examples", async () => {
    const { frame } = await build(
      `{ plugins: [{ name: 'styles', config: () => ({ css: { modules: { generateScopedName: 'shop_[local]' } } }) }] }`,
      {
        'a.module.css': '.cup { color: red }',
        'guide.md': fence('js', "import a from './a.module.css'", 'root.append(a.cup)'),
      },
    )
    expect(frame).toContain('.shop_cup')
  })

  test('the parts of a plugin go together, whatever its name, and what is started is ended', async () => {
    const { twice, frame } = await build(`{ plugins: [
      spy('external-pwa-checker:setup', 'configResolved generateBundle'),
      spy('external-pwa-checker:code', 'buildStart buildEnd', { transform }),
      [spy('vite:other', 'configResolved'), { name: 'vite:loads', load() {} }],
    ] }`)
    expect(twice.map((call) => call.split(':')[1])).toEqual([
      'code buildEnd',
      'code buildStart',
      'setup configResolved',
    ])
    expect(frame).toContain('transformed')
  })

  test('the plugins that one gives for an environment are chosen in the same way', async () => {
    const { calls, twice, frame } = await build(
      `{ plugins: [{ name: 'each', applyToEnvironment: () => [spy('cleaner', 'buildStart'), { name: 'words', transform }] }] }`,
    )
    expect([calls.size, twice, frame]).toEqual([1, [], expect.stringContaining('transformed')])
  })

  test('a framework stays out with all its parts, while its aliases and the compiler in its list are used', async () => {
    const { twice, frame } = await build(
      `{ plugins: [[
        { name: 'vite-plugin-lang', transform },
        spy('vite-plugin-langkit-guard', 'buildStart', { load() {} }),
        { name: 'vite-plugin-langkit-serve', configurePreviewServer() {},
          config: () => ({ appType: 'custom', resolve: { alias: { $word: '/word.js' } } }) },
      ]] }`,
      { 'word.js': "console.log('WORD')", 'guide.md': fence('js', "import '$word'") },
    )
    expect([twice, frame]).toEqual([[], expect.stringContaining('transformed')])
  })

  test('no plugin leaves a package out of the examples', async () => {
    const { frame } = await build(
      `{ plugins: [{ name: 'peers', enforce: 'pre', resolveId: (id) => id === 'react' ? { id, external: true } : null }] }`,
      { 'guide.md': fence('js', "import { Fragment } from 'react'", 'console.log(Fragment)') },
    )
    expect(frame).toContain('react.fragment')
  })

  test.each([
    "{ esbuild: { drop: ['console'], pure: ['console.log'] }, build: { minify: 'esbuild' } }",
    '{ build: { rolldownOptions: { output: { minify: { compress: { dropConsole: true } } } } } }',
  ])('the examples keep their logs with %s', async (config) => {
    expect((await build(config, LOGGING)).frame).toMatch(LOGS)
  })
})

describe.each(Object.entries({ webpack, rspack }))('%s', (name, bundler) => {
  async function build(files, more, options) {
    const root = liveProject(files)
    const said = await BUNDLERS[name].build(root, { ...GUIDES, ...options }, more(root))
    expect(said).toMatchObject({ warnings: [], errors: [] })
    return frameIn(root)
  }

  test('plugins are chosen by what they do, and one that works on the files does so once', async () => {
    const calls = []
    class SourceMapUploaderPlugin {
      apply(compiler) {
        this.compiler = compiler
        compiler.hooks.compilation.tap('upload', () => void calls.push('release'))
        compiler.hooks.done.tap('upload', () => void calls.push(this.compiler === compiler ? 'upload' : 'lost'))
      }
    }
    const copy = ({ hooks }) =>
      hooks.thisCompilation.tap('copy', (one) => one.hooks.processAssets.tap('copy', () => void calls.push('copy')))
    const words = {
      apply(compiler) {
        new bundler.DefinePlugin({ WORD: '"defined"' }).apply(compiler)
        compiler.hooks.normalModuleFactory.tap('words', ({ hooks }) =>
          hooks.beforeResolve.tap('words', (data) => {
            data.request = data.request.replace('old.js', 'new.js')
          }),
        )
        compiler.hooks.afterEmit.tap('words', () => void calls.push('report'))
      },
    }
    const fussy = ({ options }) => void options.entry.app.import
    const frame = await build(
      { 'new.js': "console.log('replaced')", 'guide.md': fence('js', "import './old.js'", 'console.log(WORD)') },
      () => ({
        entry: { app: './src/main.js' },
        plugins: [new SourceMapUploaderPlugin(), copy, words, fussy, new bundler.BannerPlugin('A banner')],
      }),
    )
    expect(calls).toEqual(['release', 'copy', 'report', 'upload'])
    expect(['replaced', '\\"defined', 'A banner'].map((text) => frame.includes(text))).toEqual([true, true, false])
  })

  test('`module.parser` and `optimization.minimize` are passed on', async () => {
    const files = {
      'guide.md': fence(
        'js',
        "const longName = new URL('./none.png', import.meta.url)",
        'root.append(longName, longName)',
      ),
    }
    const withMinimize = (minimize) =>
      build(files, () => ({
        mode: minimize ? 'none' : 'production',
        optimization: { minimize },
        module: { parser: { javascript: { url: false, importMeta: false } } },
      }))
    expect(await withMinimize(false)).toContain('longName')
    expect(await withMinimize(true)).not.toContain('longName')
  })

  test("a rule for the app's sources also takes a guide's example and the setup, but one for another folder does not", async () => {
    const frame = await build(
      {
        'docs/setup.jsx': "export { default } from './frame.jsx'\n",
        'docs/frame.jsx': 'export default ({ children }) => <main title="framed">{children}</main>\n',
        'spoil-loader.cjs': "module.exports = () => { throw new Error('not for this file') }",
        'guide.md': fence('jsx', '<b>Tea</b>'),
      },
      (root) => ({
        module: {
          rules: [
            { test: /\.jsx$/, include: join(root, 'src'), loader: join(root, 'jsx-loader.cjs') },
            { test: /\.jsx$/, include: join(root, 'src/old'), loader: join(root, 'spoil-loader.cjs') },
            { test: /\.jsx$/, exclude: join(root, 'src'), loader: join(root, 'spoil-loader.cjs') },
          ],
        },
      }),
      { live: { setup: 'docs/setup.jsx' } },
    )
    expect(frame).toContain('framed')
  })
})

test('esbuild sets up no plugin again that handles no module, and keeps packages and logs in the examples', async () => {
  const root = liveProject({
    ...LOGGING,
    'more.md': fence('js', "import { Fragment } from 'react'", 'root.append(Fragment)'),
  })
  const calls = []
  const cleaner = { name: 'cleaner', setup: () => void calls.push('clean') }
  const peers = {
    name: 'peers',
    setup(build) {
      build.onResolve({ filter: /^react$/ }, () => ({ external: true }))
      build.onStart(() => void calls.push('start'))
      build.onEnd(() => void calls.push('upload'))
    },
  }
  await BUNDLERS.esbuild.build(root, GUIDES, { plugins: [cleaner, peers], drop: ['console'], pure: ['console.log'] })
  expect(calls).toEqual(['clean', 'start', 'upload'])
  expect(frameIn(root)).toMatch(LOGS)
  expect(frameIn(root)).toContain('react.fragment')
})

test.each(['rollup', 'rolldown'])('%s starts its plugins once', async (name) => {
  let starts = 0
  const plugins = [{ name: 'count', transform() {}, buildStart: () => void starts++ }]
  await BUNDLERS[name].build(liveProject(LOGGING), GUIDES, { plugins })
  expect(starts).toBe(1)
})
