import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { programOf, run } from '../support/commands.js'
import { folderWith, PIXEL, pagesIn, REPOSITORY, readFiles, textOf, writeFiles } from '../support/folders.js'

describe('a comment', () => {
  test.each([
    ['../../.env', 'outside the root'],
    ['../../outside.png', 'outside the root'],
    ['..%2f..%2foutside.png', 'outside the root'],
    ['/../outside.png', 'outside the root'],
    ['link.png', 'outside the root'],
    ['../.env', 'is no PNG'],
    ['secret.png', 'is no PNG'],
    ['folder.png', 'does not exist'],
  ])('cannot publish the image %s', async (src, reason) => {
    const top = folderWith({
      '.env': 'SECRET',
      'outside.png': Buffer.concat([PIXEL, Buffer.from('SECRET')]),
      'app/.env': 'SECRET',
      'app/src/secret.png': 'SECRET',
      'app/src/folder.png/inner': 'SECRET',
      'app/src/a.js': `//-== @image ${src}\n\n/** ![](${src}) */\nexport const a = 1\n`,
    })
    const root = join(top, 'app')
    symlinkSync(join(top, 'outside.png'), join(root, 'src/link.png'))
    const { files, diagnostics } = await buildSite({ root, dialects: ['corndog', 'jsdoc'], write: false })
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining(reason),
      expect.stringContaining(reason),
    ])
    expect(Object.values(textOf(files)).filter((text) => text.includes('SECRET'))).toEqual([])
    expect(run(root, 'candk', '-s', 'src/a.js').stderr).toContain(reason)
    expect(readFiles(root)['src/a.html']).not.toContain('base64')
  })

  test.each(['..', '../..', 'a/../../b', '/tmp', '..\\b', 'C:\\b'])(
    'cannot leave the docs folder by @outdir %s',
    async (folder) => {
      const top = folderWith({ 'app/a.js': `//-== @outdir ${folder}\n// Text.\n` })
      const { diagnostics } = await buildSite({ root: join(top, 'app') })
      expect(diagnostics).toMatchObject([
        { line: 1, message: expect.stringContaining('leads outside the docs folder') },
      ])
      expect(Object.keys(readFiles(top)).filter((path) => !path.startsWith('app/docs/'))).toEqual(['app/a.js'])
      expect(pagesIn(readFiles(join(top, 'app/docs')))).toEqual(['a.js.html'])
    },
  )
})

test('a loop of symbolic links ends, and each file has one page', async () => {
  const root = folderWith({ 'src/a.js': '//-== A.\n' })
  symlinkSync(root, join(root, 'src/up'))
  symlinkSync('self.js', join(root, 'src/self.js'))
  for (const sources of [[], '**/*.js'])
    expect(pagesIn(textOf((await buildSite({ root, sources, write: false })).files))).toEqual(['src/a.js.html'])
})

test('a file that vanishes after it was listed is left out', async () => {
  const root = folderWith({ 'a.js': '//-== A.\n', 'b.js': '//-== B.\n' })
  // Whichever file is read first takes the other away.
  const remover = {
    name: 'remover',
    extensions: ['js'],
    parse: ({ path }) => rmSync(join(root, path === 'a.js' ? 'b.js' : 'a.js')),
  }
  const { files, diagnostics } = await buildSite({ root, dialects: ['corndog', remover], write: false })
  expect([pagesIn(textOf(files)).length, diagnostics]).toEqual([1, []])
})

test('a folder that cannot be written ends with a message, and leaves all of the last good site', () => {
  const root = folderWith({ 'a.js': '//-== A.\n', 'sub/b.js': '//-== B.\n' })
  run(root, 'candk', '--site')
  const good = readFiles(join(root, 'docs'))
  writeFiles(root, { 'a.js': '//-== New.\n', 'sub/b.js': '//-== New.\n' })
  // Root may write anywhere, so another user runs a copy of the command that it can read.
  const copy = folderWith({ 'package.json': '{ "type": "module" }' })
  cpSync(join(REPOSITORY, 'dist'), join(copy, 'dist'), { recursive: true })
  for (const name of ['fastest-levenshtein', 'lilconfig'])
    cpSync(join(REPOSITORY, 'node_modules', name), join(copy, 'node_modules', name), { recursive: true })
  for (const folder of [root, copy, 'docs', 'docs/corndog-assets'])
    chmodSync(folder.startsWith('docs') ? join(root, folder) : folder, 0o777)
  chmodSync(join(root, 'docs/sub'), 0o555)
  onTestFinished(() => chmodSync(join(root, 'docs/sub'), 0o755))
  const user = process.getuid() === 0 ? { uid: 65534 } : {}
  const { status, stderr } = spawnSync(process.execPath, [join(copy, 'dist/bin/candk.js'), '--site'], {
    cwd: root,
    encoding: 'utf8',
    ...user,
  })
  expect([status, stderr]).toEqual([1, 'candk: cannot write docs/sub/b.js.html: permission denied\n'])
  expect(readFiles(join(root, 'docs'))).toEqual(good)
})

test('a closed pipe is no error', async () => {
  const root = folderWith({ 'a.js': '//-== A line of text.\n\n'.repeat(50_000) })
  const child = spawn(process.execPath, [programOf('corndog')], { cwd: root })
  let said = ''
  child.stderr.on('data', (text) => {
    said += text
  })
  child.stdout.once('data', () => child.stdout.destroy())
  expect([(await once(child, 'close'))[0], said]).toEqual([0, ''])
})

test('a file over the size limit is refused by name, and the rest is built', async () => {
  const root = folderWith({ 'a.js': '//-== A.\n', 'big.js': Buffer.alloc(33 * 2 ** 20, ' ') })
  const { files, diagnostics } = await buildSite({ root, write: false })
  expect(diagnostics).toMatchObject([{ file: 'big.js', message: expect.stringContaining('limit of 32 MiB') }])
  expect(pagesIn(textOf(files))).toEqual(['a.js.html'])
})
