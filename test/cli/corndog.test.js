import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const FILES = { 'b.py': '#-== Beta\n', 'a.js': '//-== Alpha\n', 'sub/deep/c.js': '//-== Gamma\n' }
const words = (text) => text.split(/\s+/).filter(Boolean)
const printed = (folder, ...args) => words(run(folder, 'corndog', ...args).stdout)

test('prints the working folder, and with -r its subfolders, in order', () => {
  const folder = folderWith(FILES)
  expect(run(folder, 'corndog')).toEqual({ status: 0, stdout: 'Alpha\n\nBeta\n', stderr: '' })
  expect(printed(folder, '-r')).toEqual(['Alpha', 'Beta', 'Gamma'])
  expect(printed(folder, '-rX', '*.py', '-X', 'deep')).toEqual(['Alpha'])
  expect(readFiles(folder)).toEqual(FILES)
})

test.each([
  ['-f', 'Corndog_out.txt'],
  ['-frs sub', 'sub/Corndog_out.txt'],
  ['-f -s sub/deep/c.js', 'sub/deep/Corndog_out.txt'],
  ['-f -n all -x .md -o out', 'out/all.md'],
  ['-f -n all.txt -o out', 'out/all.txt'],
  ['-mr', 'a.txt b.txt sub-deep-c.txt'],
  ['-m -xkp -oout', 'out/a.kp out/b.kp'],
])('%s writes %s', (flags, names) => {
  const folder = folderWith(FILES)
  expect(run(folder, 'corndog', ...flags.split(' '))).toMatchObject({ status: 0, stdout: '' })
  const made = Object.keys(readFiles(folder)).filter((path) => !(path in FILES) && !path.includes('manifest'))
  expect(made).toEqual(names.split(' '))
})

test('takes --capture and --languages', () => {
  const folder = folderWith({ 'a.mine': '//-== One\n// Two\n' })
  expect(printed(folder, '--languages', 'mine=js')).toEqual(['One', 'Two'])
  expect(printed(folder, '--languages=mine=js', '--capture', 'line')).toEqual(['One'])
})

test('says when a flag has no effect, and when -r might find something', () => {
  const { status, stderr } = run(folderWith({ 'sub/a.js': '//-== A\n' }), 'corndog', '-o', 'out')
  expect(status).toBe(0)
  expect(stderr).toMatch(/--output has no effect without -f or -m\n.*no documentation found.*only with -r/)
})

test('skips node_modules, .git and what a .gitignore lists, unless the search starts there', () => {
  const skipped = ['node_modules/p/a.js', '.git/a.js', 'built/a.js', 'a.min.js', 'sub/local.js']
  const kept = ['local.js', 'Built2/a.js', 'sub/keep.min.js']
  const folder = folderWith({
    ...Object.fromEntries([...skipped, ...kept].map((path) => [path, `//-== ${path}\n`])),
    '.gitignore': 'built/\nbuilt2\n*.min.js\n',
    'sub/.gitignore': 'local.js\n!keep.min.js\n',
  })
  symlinkSync(folder, join(folder, 'sub/loop'), 'junction')
  expect(printed(folder, '-r')).toEqual(kept)
  expect(printed(folder, '-s', 'node_modules/p')).toEqual(['node_modules/p/a.js'])
})

test.each(['-mr -x kp', '-fr -n all -x kp', '-mr -o out -x kp'])('%s gives the same result twice', (flags) => {
  const folder = folderWith(FILES)
  const once = [run(folder, 'corndog', ...flags.split(' ')), readFiles(folder)]
  expect([run(folder, 'corndog', ...flags.split(' ')), readFiles(folder)]).toEqual(once)
})

test('updates its own files, and does not print them', () => {
  const folder = folderWith({ 'a.js': '//-== Old\n' })
  run(folder, 'corndog', '-mx', 'kp')
  writeFiles(folder, { 'a.js': '//-== New\n' })
  run(folder, 'corndog', '-mx', 'kp')
  expect(readFiles(folder)['a.kp']).toBe('New\n')
  expect(printed(folder)).toEqual(['New'])
})

test('keeps the text of two sources that want one name', () => {
  const folder = folderWith({ 'A.py': '#-== One\n', 'a.js': '//-== Two\n' })
  expect(run(folder, 'corndog', '-mo', 'out').stderr).toMatch(/a\.js:1:1: warning: .* taken by A\.py/)
  expect(readFiles(join(folder, 'out'))).toEqual({ 'A.txt': 'One\n', 'a-2.txt': 'Two\n' })
})

test.each([
  '-m -x js',
  '-f -n a -x js',
  '-m -x js -o link',
  '-f -s link/a.js -n a -x js -o .',
  '-m -x md',
  '-m -s a.js',
])("%s replaces neither an input nor the user's file beside it", (flags) => {
  const files = { 'a.js': '//-== Alpha\n', 'a.md': 'Mine\n', 'a.txt': 'Mine\n' }
  const folder = folderWith(files)
  symlinkSync(folder, join(folder, 'link'), 'junction')
  const { status, stderr } = run(folder, 'corndog', ...flags.split(' '))
  expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: .*"a-2\./)])
  expect(readFiles(folder)).toMatchObject(files)
})
