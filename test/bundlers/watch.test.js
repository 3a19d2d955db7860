import { spawn } from 'node:child_process'
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLERS, esbuildConfig } from '../support/bundlers.js'
import { createApp, OPTIONS } from '../support/changes.js'
import { programOf } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const WAIT = { timeout: 20_000, interval: 40 }

/** Every kind of change once, in a seeded order. */
function sequence(app, seed) {
  const names = Object.keys(app.changes)
  const steps = fc.tuple(fc.shuffledSubarray(names, { minLength: names.length }), fc.infiniteStream(fc.nat(9)))
  const [[order, numbers]] = fc.sample(steps, { seed, numRuns: 1 })
  return order.map((name) => [name, () => app.changes[name](numbers.next().value)])
}

async function expectClean(root, app, step) {
  const clean = await app.clean()
  await vi.waitFor(() => expect(readFiles(join(root, 'dist/docs')), step).toEqual(clean), WAIT)
}

async function untilQuiet(builds) {
  await vi.waitFor(async () => {
    const count = builds.length
    await sleep(1000)
    expect(builds.length).toBe(count)
  }, WAIT)
}

async function startWatching(bundler, root, options, more) {
  const builds = []
  onTestFinished(await bundler.watch(root, options, (failed) => builds.push(failed), more))
  await vi.waitFor(() => expect(builds).not.toEqual([]), WAIT)
  return builds
}

describe.each(Object.entries(BUNDLERS).map(([name, bundler], index) => [name, bundler, index]))(
  '%s watch',
  (bundlerName, bundler, seed) => {
    test('equals a clean build after each change of a seeded sequence', async () => {
      const root = folderWith({})
      const app = createApp(root)
      await startWatching(bundler, root, { ...OPTIONS, strip: true })
      await expectClean(root, app, 'the first build')
      for (const [name, apply] of sequence(app, seed)) {
        apply()
        await expectClean(root, app, name)
      }
    })

    test('leaves an unchanged page alone, and mends one that was deleted or changed', async () => {
      const root = folderWith({})
      const app = createApp(root)
      // Only damage that is done between builds is seen, and webpack and Rspack build twice when files are new.
      await untilQuiet(await startWatching(bundler, root, OPTIONS))
      await expectClean(root, app, 'the first build')
      const changedAt = () => statSync(join(root, 'dist/docs/guides/first.kp.html')).ctimeMs
      const before = changedAt()
      await sleep(100)
      rmSync(join(root, 'dist/docs/corndog-assets/icon.svg'))
      const script = 'dist/docs/corndog-assets/page.js'
      writeFiles(root, { [script]: 'x'.repeat(statSync(join(root, script)).size) })
      app.changes['edit a comment'](1)
      await expectClean(root, app, 'the edit')
      // Vite empties its output folder for every rebuild.
      expect(changedAt() === before).toBe(bundlerName !== 'vite')
    })

    test('keeps the last good docs through a failed build, repairs them, and then rests', async () => {
      const root = folderWith({})
      const app = createApp(root)
      // The pattern covers the output folder too.
      const builds = await startWatching(bundler, root, { ...OPTIONS, sources: ['**/*.kp', '**/*.html', '**/docs/**'] })
      // webpack and Rspack build twice when the files are new, and that second build would read the broken file.
      await untilQuiet(builds)
      const good = await app.clean()
      const main = readFileSync(join(root, 'src/main.js'), 'utf8')
      writeFiles(root, { 'src/main.js': 'import {' })
      await vi.waitFor(() => expect(builds).toContain(true), WAIT)
      expect(readFiles(join(root, 'dist/docs'))).toEqual(good)

      writeFiles(root, { 'src/main.js': `${main}\n//-== Mended.\n` })
      await expectClean(root, app, 'the repair')
      // A bundler may still owe a build for the edit itself. A loop would never give a quiet second.
      await untilQuiet(builds)
    })
  },
)

describe('vite watch, which empties its output folder,', () => {
  test('still drops a public file that is gone from among the docs', async () => {
    const root = folderWith({ 'public/docs/mine.txt': 'Mine.' })
    const app = createApp(root)
    await startWatching(BUNDLERS.vite, root, OPTIONS)
    expect(existsSync(join(root, 'dist/docs/mine.txt'))).toBe(true)
    rmSync(join(root, 'public'), { recursive: true })
    app.changes['edit a comment'](1)
    await expectClean(root, app, 'the edit')
  })

  test('makes room for a new public file among the docs', async () => {
    const root = folderWith({})
    const app = createApp(root)
    await startWatching(BUNDLERS.vite, root, OPTIONS)
    writeFiles(root, { 'public/docs/mine.txt': 'Mine.' })
    app.changes['edit a comment'](1)
    const wanted = { ...(await app.clean()), 'mine.txt': 'Mine.' }
    await vi.waitFor(() => expect(readFiles(join(root, 'dist/docs'))).toEqual(wanted), WAIT)
  })

  test('writes the docs again after an output that failed', async () => {
    const root = folderWith({})
    const app = createApp(root)
    let fails = false
    const failing = {
      name: 'failing',
      renderChunk() {
        if (fails) this.error('No.')
      },
    }
    const builds = await startWatching(BUNDLERS.vite, root, OPTIONS, { plugins: [failing] })
    fails = true
    app.changes['edit a comment'](1)
    await vi.waitFor(() => expect(builds).toContain(true), WAIT)
    fails = false
    app.changes['edit a comment'](0)
    await expectClean(root, app, 'the repair')
  })
})

/** Deletes what the last compilation did not emit. */
class CleanPlugin {
  apply(compiler) {
    compiler.hooks.done.tap('clean', ({ compilation }) => {
      for (const path of Object.keys(readFiles(compiler.outputPath)))
        if (!compilation.getAsset(path)) rmSync(join(compiler.outputPath, path))
    })
  }
}

describe.each(['webpack', 'rspack'])('%s watch', (name) => {
  test.each([
    ['output.clean', { output: { clean: true } }],
    ['a cleaning plugin', { plugins: [new CleanPlugin()] }],
  ])('keeps unchanged pages under %s', async (_, more) => {
    const root = folderWith({})
    const app = createApp(root)
    const builds = await startWatching(BUNDLERS[name], root, OPTIONS, more)
    for (const module of [0, 1]) {
      app.changes['edit a comment'](module)
      await untilQuiet(builds)
      await expectClean(root, app, 'an edit')
    }
  })
})

test('a rebuild follows an import that a plugin now leads to another bundled file', async () => {
  const main = (words) =>
    `import { a } from './a.js'\nimport './b.js'\nimport './both.js'\n/** ${words} {@link a}. */\nexport const twice = a * 2\n`
  const root = folderWith({
    'src/main.js': main('First'),
    'src/both.js': "export * as first from '../src/a.js'\n",
    'src/a.js': '/** From a. */\nexport const a = 1\n',
    'src/b.js': '/** From b. */\nexport const a = 2\n',
    'target.txt': 'src/a.js',
  })
  const alias = {
    name: 'alias',
    resolveId: (specifier) =>
      specifier === './a.js' ? join(root, readFileSync(join(root, 'target.txt'), 'utf8')) : undefined,
  }
  const builds = await startWatching(BUNDLERS.rollup, root, { dialects: ['jsdoc'] }, { plugins: [alias] })
  const page = () => readFileSync(join(root, 'dist/docs/src/main.js.html'), 'utf8')
  await untilQuiet(builds)
  expect(page()).toContain('href="a.js.html#')

  writeFiles(root, { 'target.txt': 'src/b.js', 'src/main.js': main('Second') })
  await vi.waitFor(() => expect(page()).toContain('Second'), WAIT)
  expect(page()).toContain('href="b.js.html#')
  expect(page()).not.toContain('href="a.js.html#')
})

test('esbuild rebuild() equals a clean build at once, and leaves an unchanged page alone', async () => {
  const root = folderWith({})
  const app = createApp(root)
  const context = await (await import('esbuild')).context(await esbuildConfig(root, OPTIONS))
  onTestFinished(() => context.dispose())
  await context.rebuild()
  const inode = () => statSync(join(root, 'dist/docs/guides/first.kp.html')).ino
  const before = inode()
  app.changes['edit a comment'](1)
  await context.rebuild()
  expect(inode()).toBe(before)
  for (const [name, apply] of sequence(app, 7)) {
    apply()
    await context.rebuild()
    expect(readFiles(join(root, 'dist/docs')), name).toEqual(await app.clean())
  }
})

test('candk --site -w equals a clean build after each change', async () => {
  const root = folderWith({})
  const app = createApp(root)
  const child = spawn(process.execPath, [programOf('candk'), '--site', '-w', '-c', 'look.css', '-o', 'dist/docs'], {
    cwd: root,
  })
  onTestFinished(() => child.kill())
  await expectClean(root, app, 'the first build')
  // The command has no module graph, so a file that is no longer imported stays.
  for (const [name, apply] of sequence(app, 8).filter(([one]) => one !== 'remove an import')) {
    apply()
    await expectClean(root, app, name)
  }
})
