import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../support/commands.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'

const FILES = {
  'src/a.js': '//-== @method\n// Alpha\nfunction add(a) {}\n',
  'src/sub/b.py': '#-== Beta\n',
  'g.kp': 'Guide\n',
}

function site(files, flags = '', output = 'docs') {
  const folder = folderWith(files)
  const { status, stdout, stderr } = run(folder, 'candk', '--site', ...flags.split(' ').filter(Boolean))
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' })
  return { folder, stderr, docs: readFiles(join(folder, output)) }
}

test.each([
  ['', 'docs', 'g.kp.html src/a.js.html src/sub/b.py.html'],
  ['-s src', 'docs', 'a.js.html sub/b.py.html'],
  ['-s src --root . -o out', 'out', 'src/a.js.html src/sub/b.py.html'],
  ['--include **/*.js --sources *.kp --out-dir out', 'out', 'g.kp.html src/a.js.html'],
  ['-X sub --exclude *.kp -M --strip', 'docs', 'src/a.js.md'],
  ['-s g.kp --format html,json --dialects corndog --outDir out', 'out', 'g.kp.html g.kp.json'],
])('--site %s writes into %s', (flags, output, pages) => {
  const paths = Object.keys(site(FILES, flags, output).docs)
  expect(paths.filter((path) => /^(?!corndog).*(?:\.js|\.py|\.kp)\.\w+$/.test(path))).toEqual(pages.split(' '))
})

test('takes the options as long flags, with files from the working folder', () => {
  const files = { ...FILES, 'intro.txt': 'Welcome', 'look.css': 'p { color: teal }' }
  const flags =
    '-s src --title Tank --description intro.txt -c look.css --source-url https://example.com/{path}#L{line}'
  const { docs } = site(files, flags)
  expect(docs['index.html']).toMatch(/<h1>Tank<.*Welcome/s)
  expect(docs['a.js.html']).toMatch(/https:\/\/example\.com\/a\.js#L\d/)
  expect(Object.values(docs)).toContain(files['look.css'])
  const linked = site(FILES, '--css-url /look.css --source-pages').docs['src/a.js.html']
  expect(linked).toContain('href="/look.css"')
  expect(linked).toContain('>source</a>')
})

test.each(['docs', '.'])('a second run into %s changes nothing', (output) => {
  const files = { ...FILES, 'look.css': '/*-== The look */\n' }
  const { folder, stderr, docs } = site(files, `-o ${output} -c look.css`, output)
  expect(run(folder, 'candk', '--site', '-o', output, '-c', 'look.css').stderr).toBe(stderr)
  expect(readFiles(join(folder, output))).toEqual(docs)
})

test('no other search reads the site', () => {
  const { folder } = site({ 'look.css': '/*-== The look */\n' }, '-c look.css')
  expect(run(folder, 'corndog', '-r').stdout).toBe('The look\n')
})

test("removes the page of a deleted file, and keeps the user's files", () => {
  const { folder } = site(FILES)
  rmSync(join(folder, 'g.kp'))
  writeFiles(folder, { 'docs/CNAME': 'mine' })
  run(folder, 'candk', '--site')
  const docs = readFiles(join(folder, 'docs'))
  expect([docs['g.kp.html'], docs.CNAME]).toEqual([undefined, 'mine'])
})

test("sources that want one name or the index's keep their text", () => {
  const files = { 'a.kp': '@file Index\n\nUno\n', 'b.kp': '@file same\n\nDos\n', 'c.kp': '@file SAME\n\nTres\n' }
  const { docs, stderr } = site(files)
  expect(stderr.match(/warning: the output name/g)).toHaveLength(2)
  expect(docs['Index-2.html']).toContain('Uno')
  expect(docs['same.html']).toContain('Dos')
  expect(docs['SAME-2.html']).toContain('Tres')
})

test('does not replace an input', () => {
  const files = { 'index.html': '<!-- -== Home -->\n' }
  expect(site(files, '-o .', '.').docs).toMatchObject(files)
})

test('refuses an @outdir that leads outside', () => {
  const { docs, stderr } = site({ 'g.kp': '@outdir ../out\n\nText\n' })
  expect(stderr).toContain('warning: @outdir')
  expect(docs['g.kp.html']).toContain('Text')
})
