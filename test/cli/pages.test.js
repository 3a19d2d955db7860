import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const FILES = { 'a.js': '//-== Alpha\n', 'sub/b.py': '#-== Beta\n', 'sub/deep/g.kp': '@h1 Top\n\n@h2 Inner\n\nGamma\n' }
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'

/** Runs a command line that must succeed, and gives the files that it added. */
function make(files, line) {
  const folder = folderWith(files)
  const { status, stdout, stderr } = run(folder, ...line.split(' '))
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' })
  const all = readFiles(folder)
  expect(all).toMatchObject(files)
  return { folder, stderr, made: Object.fromEntries(Object.entries(all).filter(([path]) => !(path in files))) }
}

test.each([
  ['ketchup sub/deep/g.kp', 'sub.deep.g.html'],
  ['ketchup sub/deep/g.kp -n guide -o out', 'out/guide.html'],
  ['ketchup -n guide.html sub/deep/g.kp', 'guide.html'],
  ['ketchup -m sub/deep/g.kp', 'sub.deep.g.md'],
  ['ketchup -M -- sub/deep/g.kp', 'sub.deep.g.md'],
  ['candk', 'a.html'],
  ['candk -mr', 'a.html sub.b.html sub.deep.g.html'],
  ['candk -rs sub', 'sub/b.html sub/deep.g.html'],
  ['candk -rM -X *.py -X deep -o out', 'out/a.md'],
  ['candk -f', 'Corndog_out.html'],
  ['candk -frbN -n OUT', 'OUT.html'],
])('%s writes %s', (line, names) => {
  expect(Object.keys(make(FILES, line).made)).toEqual(names.split(' '))
})

test('-f joins the files in order, and -N folds the sidebar', () => {
  const [plain, folded] = ['-fr', '-frN'].map((flags) => make(FILES, `candk ${flags}`).made['Corndog_out.html'])
  expect(plain).toMatch(/Alpha.*Beta.*Gamma/s)
  expect(plain).not.toContain('<details')
  expect(folded).toContain('<details')
})

test('the title is the path, or -p', () => {
  expect(make(FILES, 'candk -r').made['sub.b.html']).toMatch(/<title>b\.py<.*<h1>sub\/b\.py</s)
  expect(make(FILES, 'candk -p x.y.z').made['a.html']).toMatch(/<title>z<.*<h1>x\.y\.z</s)
})

test('says that -n cannot name several pages', () => {
  expect(make(FILES, 'candk -r -n one').stderr).toContain('-n has no effect')
})

test('-b turns off headers from empty lines', () => {
  const page = (flags) => make({ 'g.kp': 'One\n\n\n\nTwo\n\nThree\n' }, `ketchup g.kp ${flags}`).made['g.html']
  expect(page('--blank-line-headers')).toMatch(/class="k-h\d"/)
  expect(page('--blank-line-headers -b')).not.toMatch(/class="k-h\d"/)
})

test('--strict fails on a warning and withholds that page', () => {
  const folder = folderWith({ 'a.kp': 'Fine\n', 'b.kp': '@image gone.png\n' })
  const result = run(folder, 'candk', '--strict', '-o', 'out')
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^b\.kp:1:\d+: error: /) })
  expect(Object.keys(readFiles(join(folder, 'out')))).toEqual(['a.html'])
})

test.each(['ketchup g.kp', 'candk', 'candk -f'])('in %s, the tags win over the flags', (line) => {
  const files = { 'g.kp': '@page a.b.c\n@file tagged\n@outdir there\n\nText\n' }
  const { made } = make(files, `${line} -p flag -n flag -o flag`)
  expect(made).toEqual({ 'there/tagged.html': expect.stringMatching(/<title>c<.*<h1>a\.b\.c</s) })
})

test('@outdir starts from the start point, and takes either slash', () => {
  const { made } = make({ 'src/deep/g.kp': '@outdir ..\\pages\\x\n\nText\n' }, 'candk -rs src')
  expect(Object.keys(made)).toEqual(['pages/x/deep.g.html'])
})

test('@outdir outside the output folder replaces only generated files', () => {
  const outside = folderWith({ 'g.html': 'Mine' })
  const { folder, stderr } = make({ 'g.kp': `@outdir ${outside}\n\nFirst\n` }, 'ketchup g.kp')
  expect(stderr).toContain('a file that was not generated')
  writeFiles(folder, { 'g.kp': `@outdir ${outside}\n\nSecond\n` })
  run(folder, 'ketchup', 'g.kp')
  expect(readFiles(outside)).toEqual({ 'g.html': 'Mine', 'g-2.html': expect.stringContaining('Second') })
})

test('sources that want one name, also by case, keep their text', () => {
  const { made, stderr } = make({ 'A.py': '#-== Uno\n', 'a.js': '//-== Dos\n', 'z.kp': '@file a\n\nTres\n' }, 'candk')
  expect(made).toEqual({
    'A.html': expect.stringContaining('Uno'),
    'a-2.html': expect.stringContaining('Dos'),
    'a-3.html': expect.stringContaining('Tres'),
  })
  expect(stderr.match(/warning: .* taken by A\.py/g)).toHaveLength(2)
})

test.each([
  ['candk', 'a.html', 'a-2.html'],
  ['ketchup -m a.md', 'a.md', 'a-2.md'],
])('%s does not replace its input', (line, input, page) => {
  const { made, stderr } = make({ [input]: '<!-- -== Alpha -->\n' }, line)
  expect(Object.keys(made)).toEqual([page])
  expect(stderr).toContain('taken by one of the inputs')
})

test('a path that is too long for one name is shortened', () => {
  const { made } = make({ [`${'folder-name/'.repeat(25)}a.js`]: '//-== Alpha\n' }, 'candk -r')
  expect(Object.keys(made)).toEqual([expect.stringMatching(/folder-name\.a\.html$/)])
})

test.each(['candk -r', 'candk -fr', 'candk -r -o out'])('%s never reads its own pages', (command) => {
  const line = `${command} -c look.css`
  const { folder, stderr } = make({ ...FILES, 'look.css': '/*-== The look */\nbody { color: teal }\n' }, line)
  const once = readFiles(folder)
  expect(run(folder, ...line.split(' ')).stderr).toBe(stderr)
  expect(readFiles(folder)).toEqual(once)
})

test('a page holds its stylesheet and images; Markdown has copies beside it', () => {
  const files = { 'doc/g.kp': '@image ../logo.svg alt=Logo\n', 'logo.svg': SVG, 'look.css': 'p { color: teal }' }
  const { made } = make(files, 'ketchup doc/g.kp -c look.css')
  expect(Object.keys(made)).toEqual(['doc.g.html'])
  expect(made['doc.g.html']).toContain(`src="data:image/svg+xml;base64,${btoa(SVG)}"`)
  expect(made['doc.g.html']).toMatch(/<style>\s*p \{ color: teal \}\s*<\/style>/)
  expect(made['doc.g.html']).not.toMatch(/<link|<script src/)
  const markdown = make(files, 'ketchup doc/g.kp -M -o out').made
  expect(markdown[`out/${/!\[Logo\]\((.*?)\)/.exec(markdown['out/doc.g.md'])[1]}`]).toBe(SVG)
})
