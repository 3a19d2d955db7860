import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const SCRIPT = `(*!@title Kettle *)\r(*!@abstruct\r<!-- begin locale ja -->沸かす\n<!-- begin locale en -->Boils, then ((<pour>)).
<!-- end locale -->\r*)\ron boil for litres\rend boil\n(*!@abstruct <b onclick="x()">Pours</b>. *)\non pour()\nend pour\n`
const COMPILED = Buffer.from('FasdUAS 1.101.10\x0e\0\0\0\x04(*!@title Hidden *)')
const FILES = {
  'mac/Kettle.applescript': SCRIPT,
  'mac/Old.scpt': COMPILED,
  'mac/Bundle.scptd/Contents/Resources/Scripts/main.scpt': COMPILED,
  'other/plain.scpt': SCRIPT,
  'other/kettle': SCRIPT,
  'bare.applescript': 'beep',
  'src/main.js': 'console.log(1)',
}

test('writes a site of one script, with links and signatures to copy', () => {
  const root = folderWith(FILES)
  expect(run(root, 'candk', 'applescriptdoc', 'mac/Kettle.applescript', '--strict').status).toBe(0)
  const files = readFiles(join(root, 'docs'))
  expect(pagesIn(files)).toEqual(['Kettle.applescript.html'])
  expect(files['index.html']).toContain('<title>Kettle</title>')
  const page = files['Kettle.applescript.html']
  expect(page).toMatch(/<td><a [^>]*"#boil">boil<\/a><\/td><td>Boils, then <a [^>]*"#pour">/)
  expect(page).toMatch(/id="boil"><code class="k-signature k-callable">/)
  expect(page).toContain('<b>Pours</b>')
  expect(files['corndog-assets/page.js']).toContain('clipboard')
  expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
})

test.each(['mac/Kettle.applescript', 'other/plain.scpt'])('-o and --locale, with %s', (file) => {
  const root = folderWith(FILES)
  expect(run(root, 'candk', 'applescriptdoc', file, '-o', 'out', '--locale', 'ja').status).toBe(0)
  const files = readFiles(join(root, 'out'))
  const page = files[pagesIn(files)[0]]
  expect(page).toContain('沸かす')
  expect(page).not.toContain('Boils')
})

test.each([
  [['mac/Old.scpt'], 1, 'mac/Old.scpt: the compiled script is damaged'],
  [['mac/Bundle.scptd/'], 1, 'the compiled script is damaged'],
  [['bare.applescript'], 1, 'has no documentation'],
  [['gone.applescript'], 1, 'cannot read the script gone.applescript'],
  [['other/kettle'], 2, 'name it other/kettle.applescript'],
  [['mac'], 2, 'mac is a folder'],
  [[], 2, 'FILE is missing'],
  [['mac/Kettle.applescript', '--locale', '?'], 2, '--locale takes a code'],
])('%j writes nothing, and says why', (args, status, message) => {
  const root = folderWith(FILES)
  const result = run(root, 'candk', 'applescriptdoc', ...args)
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) })
  expect(readFiles(join(root, 'docs'))).toEqual({})
})

test('the plugin reads scripts by default, and warns of damaged ones', async () => {
  const root = folderWith(FILES)
  const sources = ['mac/*.applescript', 'mac/Old.scpt', 'mac/Bundle.scptd']
  const { warnings } = await BUNDLERS.rollup.build(root, { sources })
  expect(readFiles(join(root, 'dist/docs'))['mac/Kettle.applescript.html']).toContain('Boils')
  expect(warnings.toSorted()).toEqual([
    expect.stringMatching(/Bundle\.scptd.*damaged/),
    expect.stringMatching(/Old\.scpt.*damaged/),
  ])
})

test('so does candk --site, unless the dialect is off', () => {
  const root = folderWith(FILES)
  expect(run(root, 'candk', '--site', '-s', 'mac').stderr).toMatch(/Old\.scpt:1:1: warning: .*damaged/)
  expect(pagesIn(readFiles(join(root, 'docs')))).toEqual(['Kettle.applescript.html'])
  expect(run(root, 'candk', '--site', '-s', 'mac', '--dialects', 'corndog').stderr).not.toContain('warning')
})
