import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { watchChanges } from '../../src/disk/watch.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { BUNDLERS } from '../support/bundlers.js'
import { start } from '../support/commands.js'
import { folderWith, REPOSITORY, readFiles, textOf, writeFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'
import { createTypedProject, INPUTS, TOUR, TYPE_OPTIONS } from '../support/type-inputs.js'

/** `TYPESCRIPT=/elsewhere/node_modules/typescript` runs this file with another version. */
const TYPESCRIPT = process.env.TYPESCRIPT ?? join(REPOSITORY, 'node_modules/typescript')
const { version } = JSON.parse(readFileSync(join(TYPESCRIPT, 'package.json'), 'utf8'))
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })

function typedFolder() {
  const root = folderWith({})
  const set = createTypedProject(root, version)
  symlinkSync(TYPESCRIPT, join(root, 'node_modules/typescript'), 'junction')
  return { root, set }
}

const projectIn = (root, options) => createSiteProject(resolveOptions({ ...TYPE_OPTIONS, ...options }), root)

async function resultOf(project, request = {}) {
  const { files, diagnostics } = await project.build(request)
  return { files: textOf(files), diagnostics }
}

const change = fc.constantFrom(...TOUR)

test('after any changes to what the compiler looks for, the watcher calls and the rebuild equals a clean build', async () => {
  const steps = fc.array(fc.tuple(change, fc.boolean()), { minLength: 20, maxLength: 20 })
  const property = fc.asyncProperty(steps, async (all) => {
    const { root, set } = typedFolder()
    const project = projectIn(root)
    const onChange = vi.fn()
    const watcher = watchChanges(project, onChange, { delay: 1, keepAlive: false })
    onTestFinished(watcher.close)
    let last = await resultOf(project)
    for (const [[name, state], rewords] of all) {
      expect(project.probe().changes).toBe('')
      // The watcher looks once by itself. After that, only an event in a folder that it watches makes it look.
      watcher.resume()
      await sleep(50)
      onChange.mockClear()
      const line = set(name, state)
      const clean = await resultOf(projectIn(root))
      if (clean.files[`pot/${name}.md`] !== last.files[`pot/${name}.md`])
        await until(() => expect(onChange).toBeCalled())
      watcher.pause()
      // A harmless edit at the same time must not carry the old answers over.
      if (rewords) writeFiles(root, { 'src/jar.ts': `// ${line}\nexport interface Jar {}` })
      last = await resultOf(project)
      expect(last.files[`pot/${name}.md`]).toContain(line)
      expect(last).toEqual({ files: clean.files, diagnostics: [] })
    }
    watcher.close()
  })
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 33),
    numRuns: Number(process.env.RUNS ?? 3),
    endOnFailure: true,
  })
})

test('output, empty folders and other kinds of file in the folders of a tsconfig start no build', async () => {
  const { root } = typedFolder()
  const project = projectIn(root)
  await project.build({ outputFolder: join(root, 'src/out') })
  writeFiles(root, {
    'src/out/index.d.ts': '',
    'src/notes/todo.txt': '',
    'src/index.ts~': '',
    'node_modules/.cache/a': '',
  })
  expect(project.probe().changes).toBe('')
  // A file may yet appear in the new folder.
  expect(project.probe().folders).toContain(join(root, 'src/notes'))
  expect(project.probe().folders).not.toContain(join(root, 'src/out'))
})

test('neither the folders above the project nor those inside a package are watched', async () => {
  const { root, set } = typedFolder()
  set('upgraded', 2)
  const project = projectIn(root)
  await project.build({})
  const { folders } = project.probe()
  expect(folders.filter((folder) => root.startsWith(folder) && folder !== root)).toEqual([])
  expect(new Set(folders.filter((folder) => /tea\b/.test(folder.slice(root.length))))).toEqual(
    new Set([join(root, 'node_modules/@shop/tea')]),
  )
})

test('types follow a workspace package whose exports lead to another source', async () => {
  const cup = (file) => JSON.stringify({ name: 'cup', exports: `./src/${file}.ts` })
  const workspace = folderWith({
    'package.json': JSON.stringify({ workspaces: ['cup', 'pot'] }),
    'node_modules/.keep': '',
    'cup/package.json': cup('one'),
    'cup/src/one.ts': 'export const size = () => 1',
    'cup/src/two.ts': 'export const size = () => true',
    'pot/package.json': JSON.stringify({ name: 'pot' }),
    'pot/src/index.ts': "import { size } from 'cup'\n/** Varies. */\nexport const cups = size()",
  })
  symlinkSync(TYPESCRIPT, join(workspace, 'node_modules/typescript'), 'junction')
  const project = projectIn(join(workspace, 'pot'))
  await project.build({})
  expect((await resultOf(project)).files['pot/cups.md']).toContain('cups: number')
  writeFiles(workspace, { 'cup/package.json': cup('two') })
  expect(project.probe().changes).not.toBe('')
  expect((await resultOf(project)).files['pot/cups.md']).toContain('cups: boolean')
})

test('TypeScript is used once it is installed, and its upgrade asks for a restart', async () => {
  const root = folderWith({ 'src/index.ts': '/** Counts. */\nexport const cups = [1].length' })
  const project = projectIn(root)
  const install = (version) =>
    writeFiles(root, {
      'node_modules/typescript/package.json': JSON.stringify({ version }),
      'node_modules/typescript/index.js': `module.exports = require(${JSON.stringify(join(REPOSITORY, 'node_modules/typescript'))})`,
    })
  expect((await resultOf(project)).files['pot/cups.md']).not.toContain('cups: number')
  install('5.8.0')
  expect(project.probe().changes).not.toBe('')
  expect((await resultOf(project)).files['pot/cups.md']).toContain('cups: number')
  install('5.9.0')
  expect((await resultOf(project)).diagnostics.map(({ message }) => message)).toEqual([
    'types are inferred by TypeScript 5.8.0; restart to use 5.9.0, which is installed now',
  ])
})

const inBundler = (name) => async (root) => {
  onTestFinished(await BUNDLERS[name].watch(root, TYPE_OPTIONS, () => {}))
  return (page) => readFiles(join(root, 'dist/docs'))[page]
}

/** Each starts a watcher, and gives the way to read a page. */
const WATCHERS = {
  'candk --site --watch'(root) {
    start(root, 'candk', '--site', '--watch', '--entries', 'pot=src/index.ts', '--format', 'markdown')
    return (page) => readFiles(join(root, 'docs'))[page]
  },
  async 'vite dev'(root) {
    const { address } = await startViteDev(root, TYPE_OPTIONS)
    const textAt = async (path) => (await fetch(`${address}docs/${path}`)).text()
    const [versions, pages] = [new Map(), new Map()]
    // An open page loads itself again only when its version changes. A request for a page would start a build by itself.
    return async (page) => {
      const now = await textAt(`corndog-assets/live?page=${page.replace(/md$/, 'html')}`)
      if (now !== versions.get(page)) pages.set(page, await textAt(page))
      versions.set(page, now)
      return pages.get(page)
    }
  },
  'vite build --watch': inBundler('vite'),
  'webpack --watch': inBundler('webpack'),
}

test.each(Object.entries(WATCHERS))('%s shows the new type after each kind of change', async (_, startIn) => {
  const { root, set } = typedFolder()
  const read = await startIn(root)
  for (const name of Object.keys(INPUTS)) await until(async () => expect(await read(`pot/${name}.md`)).toContain(name))
  for (const [name, state] of TOUR) {
    // The look that follows a build would find the change without any event.
    await sleep(250)
    const line = set(name, state)
    await until(async () => expect(await read(`pot/${name}.md`), `${name} ${state}`).toContain(line))
  }
})
