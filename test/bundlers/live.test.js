import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { readFiles, writeFiles } from '../support/folders.js'
import { buildLive, CONFIGS, fence, liveProject } from '../support/live.js'

const docsOf = (root) => readFiles(join(root, 'dist/docs'))
const framesIn = (page) => page.match(/data-frame=/g)?.length ?? 0
const bundleIn = (docs) => Object.entries(docs).find(([path]) => path.endsWith('/frame.html'))?.[1]
const GUIDES = { sources: '*.md' }

describe.each(Object.keys(CONFIGS))('%s', (name) => {
  test("the app's files stay as they are, and the site is the same in another folder", async () => {
    const files = {
      'src/main.js': "import { sum } from './sum.js'\nimport('./lazy.js').then(() => sum(1, 2))\n",
      'src/sum.js': 'export const sum = (a, b) => a + b\n',
      'src/lazy.js': "console.log('lazy')\n",
      'guide.md': fence('js', "import { sum } from '~/sum.js'", 'console.log(sum(40, 2))'),
    }
    const [root, other] = [liveProject(files), liveProject(files)]
    await buildLive(name, root, null)
    const alone = readFiles(join(root, 'dist'))
    rmSync(join(root, 'dist'), { recursive: true })
    expect(await buildLive(name, root, GUIDES)).toMatchObject({ warnings: [], errors: [] })
    const all = Object.entries(readFiles(join(root, 'dist')))
    expect(Object.fromEntries(all.filter(([path]) => !path.startsWith('docs/')))).toEqual(alone)
    expect(framesIn(docsOf(root)['guide.html'])).toBe(1)
    await buildLive(name, other, GUIDES)
    expect(docsOf(other)).toEqual(docsOf(root))
  })

  test('an example that does not compile is a warning at its line, and the others still run', async () => {
    const root = liveProject({
      'broken.js': 'export const = 1\n',
      'guide.md': [
        fence('js', "console.log('sound')"),
        fence('js', 'const a = 1', 'const = 2'),
        fence('js', '// Nothing has this name.', "import { gone } from './gone.js'", 'gone()'),
        fence('js', "import './broken.js'"),
        fence('python', 'print(1)'),
      ].join(''),
    })
    const { warnings, errors } = await buildLive(name, root, GUIDES)
    expect(errors).toEqual([])
    expect(
      warnings.map((one) => /guide\.md:(\d+):1: the live example is shown as code alone: /.exec(one)?.[1]),
    ).toEqual(['6', '10', expect.stringMatching(/^1[34]$/), '16'])
    expect(warnings[1]).toContain('./gone.js')
    expect(warnings.join()).not.toMatch(new RegExp(`${root}|corndog-live`))
    expect(framesIn(docsOf(root)['guide.html'])).toBe(1)
    expect(bundleIn(docsOf(root))).toContain('sound')
    expect((await buildLive(name, root, { ...GUIDES, strict: true })).errors.join()).toContain('guide.md:6')
  })

  test("no example brings a server's code into the site", async () => {
    const secret = "export const key = 'hunter2'\n"
    const root = liveProject({
      'src/db.server.js': secret,
      'src/lib/server/db.js': secret,
      'src/actions.js': `'use server'\n${secret}`,
      'src/through.js': "export { key } from './db.server.js'\n",
      'guide.md': ['db.server', 'lib/server/db', 'actions', 'through']
        .map((file) => fence('js', `import { key } from '~/${file}.js'`, 'console.log(key)'))
        .concat(fence('js', "console.log('sound')"))
        .join(''),
    })
    const { warnings } = await buildLive(name, root, GUIDES)
    expect(warnings.map((one) => /it loads (\S+), which has code for the server alone/.exec(one)?.[1])).toEqual([
      'src/db.server.js',
      'src/lib/server/db.js',
      'src/actions.js',
      'src/db.server.js',
    ])
    expect(JSON.stringify(docsOf(root))).not.toContain('hunter2')
    expect(bundleIn(docsOf(root))).toContain('sound')
  })

  test('a watcher follows a file that only an example imports, and leaves no old bundle behind', async () => {
    const root = liveProject({
      'word.js': "export default 'first word'\n",
      'guide.md': fence('js', "import word from './word.js'", 'console.log(word)'),
    })
    onTestFinished(await BUNDLERS[name].watch(root, GUIDES, () => {}))
    const bundles = () =>
      Object.entries(docsOf(root)).flatMap(([path, text]) => (path.endsWith('/frame.html') ? text : []))
    await expect.poll(bundles, { timeout: 30_000 }).toEqual([expect.stringContaining('first word')])
    writeFiles(root, { 'word.js': "export default 'second word'\n" })
    await expect.poll(bundles, { timeout: 30_000 }).toEqual([expect.stringContaining('second word')])
  })
})

test.each(['rollup', 'rolldown'])('%s shows the code alone, and says so once', async (name) => {
  const root = liveProject({ 'src/main.js': 'console.log(1)', 'guide.md': fence('js', '1') + fence('js', '2') })
  const { info, warnings } = await buildLive(name, root, GUIDES)
  expect(warnings).toEqual([])
  expect(info.join().match(/Live examples are shown as code alone/g)).toHaveLength(1)
  expect(framesIn(docsOf(root)['guide.html'])).toBe(0)
  expect(docsOf(root)['guide.html']).not.toContain('live')
})

test('without a live fence, and with `live: false`, no second build runs', async () => {
  const root = liveProject({ 'src/main.js': 'console.log(1)', 'guide.md': '```js\n1\n```\n' })
  const setups = async (options) => {
    let count = 0
    const setup = (build) => {
      count++
      build.onLoad({ filter: /./ }, () => {})
    }
    await BUNDLERS.esbuild.build(root, options, { plugins: [{ name: 'count', setup }] })
    return count
  }
  expect(await setups(GUIDES)).toBe(1)
  writeFiles(root, { 'guide.md': fence('js', '1') })
  expect([await setups({ ...GUIDES, live: false }), await setups(GUIDES)]).toEqual([1, 2])
})

test('a setup module that is missing is an error, and one that is broken is one warning', async () => {
  const root = liveProject({ 'bad.js': 'const = 1', 'guide.md': fence('js', '1') + fence('js', '2') })
  const withSetup = (setup) => buildLive('esbuild', root, { ...GUIDES, live: { setup } })
  expect((await withSetup('none.js')).errors.join()).toContain('live.setup names this file, which cannot be read')
  expect((await withSetup('bad.js')).warnings).toEqual([
    expect.stringMatching(/^bad\.js:1:1: no live example could be built/),
  ])
})
