import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const doc = (...lines) => `#/**\n${lines.map((line) => `# ${line}\n`).join('')}#*/\n`
const FILES = {
  'lib/Oven.pm': `${doc('An oven, <b onclick="x()">hot</b>.')}package Oven;\n${doc('Degrees.')}our $HEAT;\n${doc('Warms up.')}sub heat {}\n${doc('Opens it.')}sub vent {}\n${doc('Shuts it.')}sub shut {}`,
  'lib/deep/Kiln.pm': `package Shop::Kiln;\nuse base 'Oven';\nsub heat {}\n${doc('@author Ada')}sub shut {}\n${doc('Calls Oven::vent.')}sub fire {}`,
  'more/Raku.pm': "package Raku;\nuse base 'Shop::Kiln';\nsub vent {}",
  'more/Plain.pm': 'package Plain;\nsub secret {}',
  'other/Out.pm': `${doc('Not asked for.')}package Out;`,
  'about.html': '<html><body><p>All <i>ovens</i></p></body></html>',
  'read me': 'From a file.',
}

function site(...args) {
  const root = folderWith(FILES)
  const result = run(root, 'candk', 'ipdoc', ...args)
  expect(result).toMatchObject({ status: 0, stderr: expect.not.stringContaining('warning') })
  return readFiles(args.includes('-d') ? join(root, 'out') : root)
}

test('-f reads several folders with their subfolders into -d, under the title -t', () => {
  const files = site('-f', 'lib,more', '-d', 'out', '-t', 'Pottery')
  expect(pagesIn(files)).toEqual(['lib/Oven.pm.html', 'lib/deep/Kiln.pm.html', 'more/Raku.pm.html'])
  expect(files['index.html']).toContain('<title>Pottery</title>')
  expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
})

test('a class lists what it inherits, copies missing descriptions, and links to its relatives', () => {
  const files = site('-f', 'lib,more', '-d', 'out')
  const kiln = files['lib/deep/Kiln.pm.html']
  expect(kiln).toMatch(/Inherited from .*Oven.*#Oven-vent/)
  expect(kiln).toMatch(/Description copied from .*#Oven-heat.*\n.*Warms up\./)
  expect(kiln).toMatch(/Shuts it\.[\s\S]*Ada/)
  expect(kiln).toMatch(/Calls <a [^>]*#Oven-vent"/)
  expect(files['more/Raku.pm.html']).toContain('Opens it.')
  expect(files['lib/Oven.pm.html']).toMatch(/Subclasses.*Kiln\.pm\.html/)
  expect(files['lib/Oven.pm.html']).toContain('<b>hot</b>')
})

test('an index has every documented element', () => {
  const index = Object.values(site('-f', 'lib', '-d', 'out')).find((text) => text.includes('k-initials"'))
  for (const name of ['Oven', '$HEAT', 'vent', 'fire']) expect(index).toContain(`>${name}</a>`)
})

test.each([
  ['about.html', 'All <i>ovens</i>'],
  ['read me', 'From a file.'],
  ['Just words', 'Just words'],
  ['missing.html', 'missing.html'],
])('-desc %s is the description, and without -d the working folder gets the site', (desc, text) => {
  expect(site('-f', 'lib', '-desc', desc)['index.html']).toContain(text)
})

test.each([
  [[], 2, '-f DIR is missing'],
  [['-f', 'nowhere'], 1, 'cannot read the source folder nowhere'],
])('%j fails', (args, status, message) => {
  expect(run(folderWith({}), 'candk', 'ipdoc', ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  })
})

test('the plugin and candk --site read IPdoc by default', async () => {
  const root = folderWith({ ...FILES, 'src/main.js': 'console.log(1)' })
  await BUNDLERS.rollup.build(root, { sources: 'lib/**/*.pm' })
  expect(readFiles(join(root, 'dist/docs'))['lib/deep/Kiln.pm.html']).toContain('Warms up.')
  run(root, 'candk', '--site', '-s', 'lib')
  expect(readFiles(join(root, 'docs'))['deep/Kiln.pm.html']).toContain('Warms up.')
})
