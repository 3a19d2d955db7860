import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { programOf, run } from '../support/commands.js'
import { comment, compile, fileOf, nothing, positional } from '../support/compiled-script.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'

const kettle = (text) => compile(comment('!@title Kettle'), comment(`!@abstruct ${text}`), positional('boil'))
const MAIN = 'Kettle.scptd/Contents/Resources/Scripts/main.scpt'
const FILES = {
  [MAIN]: kettle('Boils.'),
  'Kettle.scptd/Contents/Resources/Help/copy.scpt': fileOf(nothing()),
  'Kettle.scptd/Contents/Resources/Scripts/helper.scpt': kettle('Helps.'),
  'Kettle.scptd/Contents/Resources/Inner.scptd/Contents/Resources/Scripts/main.scpt': kettle('Inner.'),
  'src/main.js': 'console.log(1)',
}

test.each([
  ['.', ['--site']],
  ['.', ['--site', '-s', 'Kettle.scptd']],
  ['Kettle.scptd', ['--site']],
  ['.', ['applescriptdoc', 'Kettle.scptd/']],
])('in %s, candk %j makes one page of a bundle', (folder, args) => {
  const cwd = join(folderWith(FILES), folder)
  expect(run(cwd, 'candk', ...args, '--strict').status).toBe(0)
  const files = readFiles(join(cwd, 'docs'))
  expect(pagesIn(files)).toEqual(['Kettle.scptd.html'])
  expect(files['Kettle.scptd.html']).toContain('Boils.')
})

test.each(['*.scptd', '**/*.scptd', 'Kettle.scptd', '**/*.scpt', MAIN])('so does sources: %s', async (sources) => {
  const root = folderWith(FILES)
  expect((await BUNDLERS.rollup.build(root, { sources })).warnings).toEqual([])
  expect(pagesIn(readFiles(join(root, 'dist/docs')))).toEqual(['Kettle.scptd.html'])
})

test('a lone compiled script is a page', () => {
  const root = folderWith({ 'Lone.scpt': kettle('Boils.') })
  expect(run(root, 'candk', 'applescriptdoc', 'Lone.scpt', '--strict').status).toBe(0)
  expect(readFiles(join(root, 'docs'))['Lone.scpt.html']).toContain('Boils.')
})

test.each([[['--site']], [['applescriptdoc', 'Kettle.scptd']]])('candk %j --watch follows a bundle', async (args) => {
  const cwd = folderWith(FILES)
  const child = spawn(process.execPath, [programOf('candk'), ...args, '--watch'], { cwd, stdio: 'ignore' })
  onTestFinished(() => void child.kill())
  const page = () => expect.poll(() => readFiles(join(cwd, 'docs'))['Kettle.scptd.html'], { timeout: 10_000 })
  await page().toContain('Boils.')
  writeFileSync(join(cwd, MAIN), kettle('Whistles.'))
  await page().toContain('Whistles.')
})
