import { linkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, readFiles } from '../support/folders.js'

const SCRIPT = '#-- Bills:\nsub share\n#-- Parameter The total\n{}\n'

test.each([
  ['bill.pl', 'page.html'],
  ['bill', 'sub/page.txt'],
  ['bill.py', 'old'],
])('%s becomes exactly the file %s', (source, output) => {
  const root = folderWith({ [source]: SCRIPT, old: 'earlier' })
  expect(run(root, 'candk', 'perldoc', source, output)).toMatchObject({ status: 0, stderr: `candk: wrote ${output}\n` })
  const files = readFiles(root)
  expect(new Set(Object.keys(files))).toEqual(new Set([source, output, 'old']))
  expect(files[output]).toMatch(/<h2 [^>]*>Bills:[\s\S]*The total/)
})

test.each(['bill.pl', './sub/../bill.pl', 'soft', 'hard', 'sub'])('the output %s is refused', (output) => {
  const root = folderWith({ 'bill.pl': SCRIPT, 'sub/a': '' })
  symlinkSync('bill.pl', join(root, 'soft'))
  linkSync(join(root, 'bill.pl'), join(root, 'hard'))
  expect(run(root, 'candk', 'perldoc', 'bill.pl', output).status).toBe(2)
  expect(readFiles(root)['bill.pl']).toBe(SCRIPT)
})

test('the source is found behind a folder that does not exist', () => {
  const root = folderWith({ 'bill.pl': SCRIPT })
  expect(run(root, 'candk', 'perldoc', 'bill.pl', 'none/../bill.pl').status).toBe(2)
  expect(readFiles(root)).toEqual({ 'bill.pl': SCRIPT })
})

test.each([
  [['gone.pl', 'out'], 1, 'cannot read gone.pl', false],
  [['bad.pl'], 2, 'OUTPUT is missing', false],
  [['bad.pl', 'out'], 0, 'bad.pl:2:1: warning', true],
  [['bad.pl', 'out', '--strict'], 1, 'nothing was written', false],
  [['plain.pl', 'out'], 0, 'plain.pl has no #-- comments', true],
])('%j', (args, status, message, isWritten) => {
  const root = folderWith({ 'bad.pl': 'sub f\n#-- Returns\n{}', 'plain.pl': 'print 1;' })
  expect(run(root, 'candk', 'perldoc', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) })
  expect('out' in readFiles(root)).toBe(isWritten)
})

test('the plugin and candk --site read it when asked', async () => {
  const root = folderWith({ 'bin/bill.pl': SCRIPT, 'src/main.js': 'console.log(1)' })
  await BUNDLERS.rollup.build(root, { sources: 'bin/*.pl', dialects: ['perldoc'] })
  expect(readFiles(join(root, 'dist/docs'))['bin/bill.pl.html']).toContain('The total')
  run(root, 'candk', '--site', '-s', 'bin', '--dialects', 'perldoc')
  expect(readFiles(join(root, 'docs'))['bill.pl.html']).toContain('The total')
})
