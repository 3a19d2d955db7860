import { spawn } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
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

async function startWatching(bundler, root, options) {
  const builds = []
  onTestFinished(await bundler.watch(root, options, (failed) => builds.push(failed)))
  await vi.waitFor(() => expect(builds).not.toEqual([]), WAIT)
  return builds
}

describe.each(Object.entries(BUNDLERS).map(([name, bundler], index) => [name, bundler, index]))(
  '%s watch',
  (_, bundler, seed) => {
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

    test('keeps the last good docs through a failed build, repairs them, and then rests', async () => {
      const root = folderWith({})
      const app = createApp(root)
      // The pattern covers the output folder too.
      const builds = await startWatching(bundler, root, { ...OPTIONS, sources: ['**/*.kp', '**/*.html', '**/docs/**'] })
      const good = await app.clean()
      const main = readFileSync(join(root, 'src/main.js'), 'utf8')
      writeFiles(root, { 'src/main.js': 'import {' })
      await vi.waitFor(() => expect(builds).toContain(true), WAIT)
      expect(readFiles(join(root, 'dist/docs'))).toEqual(good)

      writeFiles(root, { 'src/main.js': `${main}\n//-== Mended.\n` })
      await expectClean(root, app, 'the repair')
      // A bundler may still owe a build for the edit itself. A loop would never give a quiet second.
      await vi.waitFor(async () => {
        const count = builds.length
        await sleep(1000)
        expect(builds.length).toBe(count)
      }, WAIT)
    })
  },
)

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
