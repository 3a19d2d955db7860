import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { retryWhileHeld } from '../../src/disk/retry.ts'
import { createSiteWriter } from '../../src/disk/site-writer.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { programOf, run } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const sources = (folder, text) =>
  Object.fromEntries(['a', 'b', 'deep/c'].map((name) => [`src/${folder}/${name}.js`, `//-== ${text}\n`]))
const SITE = ['--site', '-s', 'src', '-o', 'docs']
const build = (root, ...flags) => run(root, 'candk', ...SITE, ...flags)
const docsIn = (root) => readFiles(join(root, 'docs'))

function cleanDocs(files) {
  const root = folderWith(files)
  build(root)
  return docsIn(root)
}

test.each([
  ['index.html', 'html'],
  ['index.md', 'markdown'],
  ['one/a.js.html', 'html'],
])('a page of the user that replaced %s stays', (page, format) => {
  const root = folderWith(sources('one', 'One.'))
  build(root, '--format', format)
  expect(docsIn(root)).toHaveProperty([page])
  writeFiles(root, { [`docs/${page}`]: 'Mine' })
  expect(build(root, '--format', format).stderr).toContain('a file that is already there')
  build(root, '--format', format)
  expect(docsIn(root)[page]).toBe('Mine')
})

test('a page that is replaced between two builds of one process stays', async () => {
  const root = folderWith(sources('one', 'One.'))
  const docsFolder = join(root, 'docs')
  const [project, writer] = [createSiteProject(resolveOptions({ sources: 'src' }), root), createSiteWriter(docsFolder)]
  const rebuild = async () => writer.write(await project.build({ docsFolder }))
  await rebuild()
  expect(await rebuild()).toEqual([])
  writeFiles(root, { 'docs/index.html': 'Mine' })
  await rebuild()
  expect(docsIn(root)['index.html']).toBe('Mine')
})

test('stale pages go after a checkout has changed their line ends', () => {
  const root = folderWith({ ...sources('one', 'One.'), ...sources('two', 'Two.') })
  build(root)
  for (const [path, text] of Object.entries(docsIn(root)))
    writeFiles(root, { [`docs/${path}`]: text.replaceAll('\n', '\r\n') })
  rmSync(join(root, 'src/two'), { recursive: true })
  expect(build(root).stderr).not.toContain('warning')
  expect(docsIn(root)).toEqual(cleanDocs(sources('one', 'One.')))
})

test.each([
  ['renameSync', 3],
  ['renameSync', 7],
  ['unlinkSync', 1],
])('a build that is killed at %s number %i leaves nothing behind the next', (step, count) => {
  const kill = `const fs = require('node:fs'), real = fs.${step}
    let count = 0
    fs.${step} = (...args) => (++count === ${count} ? process.kill(process.pid, 'SIGKILL') : real(...args))
    require('node:module').syncBuiltinESMExports()`
  const root = folderWith({ ...sources('one', 'One.'), ...sources('old', 'Old.'), 'kill.cjs': kill })
  build(root)
  rmSync(join(root, 'src/old'), { recursive: true })
  writeFiles(root, { ...sources('one', 'Changed.'), ...sources('two', 'Two.') })
  expect(spawnSync(process.execPath, ['-r', './kill.cjs', programOf('candk'), ...SITE], { cwd: root }).status).not.toBe(
    0,
  )
  rmSync(join(root, 'src'), { recursive: true })
  writeFiles(root, sources('last', 'Last.'))
  build(root)
  expect(docsIn(root)).toEqual(cleanDocs(sources('last', 'Last.')))
})

test('a file that is held is tried again, and any other failure is not', () => {
  const codes = ['EPERM', 'EBUSY', 'EACCES', 'ENOSPC', 'EPERM']
  const fail = () => {
    throw Object.assign(new Error(codes[0]), { code: codes.shift() })
  }
  expect(() => retryWhileHeld(fail)).toThrow('ENOSPC')
  expect(codes).toEqual(['EPERM'])
})
