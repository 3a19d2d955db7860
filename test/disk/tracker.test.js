import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createTracker } from '../../src/disk/tracker.ts'
import { folderWith, writeFiles } from '../support/folders.js'

test('files of any size are read whole, and no reading overwrites another', () => {
  const sizes = [0, 1, 65_535, 65_536, 65_537, 700_000, ...Array(30).fill(60_000)]
  const contents = sizes.map((size, index) => Buffer.alloc(size, `${index} `))
  const root = folderWith({ ...contents })
  const tracker = createTracker()
  const readings = contents.map((_, index) => tracker.read(join(root, String(index))))
  expect(readings.map(({ bytes }, index) => bytes.equals(contents[index]))).toEqual(sizes.map(() => true))
})

test('a folder, a pipe and a device are no files', () => {
  const root = folderWith({ 'folder/a': '' })
  execFileSync('mkfifo', [join(root, 'pipe')])
  symlinkSync('/dev/zero', join(root, 'endless'))
  symlinkSync('/dev/null', join(root, 'empty'))
  for (const name of ['folder', 'pipe', 'endless', 'empty'])
    expect(createTracker().read(join(root, name))).toEqual({ problem: 'it is no file', missing: true })
})

test('an edit after the first reading is a change until it has been read', () => {
  const root = folderWith({ 'a.js': 'one' })
  const [tracker, file] = [createTracker(), join(root, 'a.js')]
  tracker.read(file)
  expect(tracker.changes()).toBe('')
  writeFiles(root, { 'a.js': 'two' })
  expect([tracker.changes(), tracker.changes()]).toEqual([`${file}\0two\0`, `${file}\0two\0`])
  tracker.startRound()
  expect(String(tracker.read(file).bytes)).toBe('two')
  expect(tracker.changes()).toBe('')
})
