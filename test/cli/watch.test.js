import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { start } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 })

async function watching(files, command, ...args) {
  const folder = folderWith(files)
  const said = start(folder, command, ...args)
  const says = (text) => until(() => expect(said()).toContain(text))
  await says('Watching for changes')
  return {
    folder,
    says,
    shows: (path, text) => until(() => expect(readFiles(folder)[path]).toContain(text)),
    lacks: (path) => until(() => expect(readFiles(folder)[path]).toBeUndefined()),
  }
}

test('ketchup -w follows the file and the stylesheet, and outlives errors', async () => {
  const { folder, says, shows } = await watching({ 'g.kp': 'First\n', 'a.css': '' }, 'ketchup', 'g.kp', '-wc', 'a.css')
  await shows('g.html', 'First')
  writeFiles(folder, { 'g.kp': '@file a:b\n' })
  await says('error: ')
  rmSync(join(folder, 'g.kp'))
  await says('cannot read the file')
  await shows('g.html', 'First')
  writeFiles(folder, { 'g.kp': 'Second\n' })
  await shows('g.html', 'Second')
  writeFiles(folder, { 'a.css': 'p { color: teal }' })
  await shows('g.html', 'teal')
})

test.each([
  ['-wr', 'a.html', 'sub.b.html'],
  ['-w --site', 'docs/a.js.html', 'docs/sub/b.js.html'],
])('candk %s follows edits, new files and deleted ones', async (flags, first, second) => {
  const { folder, shows, lacks } = await watching({ 'a.js': '//-== First\n' }, 'candk', ...flags.split(' '))
  writeFiles(folder, { 'a.js': '//-== Edited\n' })
  await shows(first, 'Edited')
  writeFiles(folder, { 'sub/b.js': '//-== Added\n' })
  await shows(second, 'Added')
  rmSync(join(folder, 'sub'), { recursive: true })
  await lacks(second)
  await shows(first, 'Edited')
})
