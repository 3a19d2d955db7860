import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const FILES = {
  'mill/__init__.py': '',
  'mill/frame.py': '"""Frames\nof wood."""\nclass Frame:\n  def fold(self):\n    """Folds it."""',
  'mill/hall/loom.pyw':
    'from mill.frame import Frame\nclass Loom(Frame):\n  "See {@link mill.frame#Frame.fold folding}."',
  'mill/hall/old/page.ptl': '###\n# A page.\n###\ndef page [html] (): pass',
  'mill/hall/frame.py': 'class Frame: "A namesake."',
  'odd [1]/a.py': '"A."',
  'odd [1]/deep/b.py': '"B."',
  'notes.txt': '',
}

function site(...args) {
  const root = folderWith(FILES)
  expect(run(root, 'candk', 'eric', ...args)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('warning'),
  })
  const files = readFiles(join(root, args.includes('-o') ? 'out' : 'doc'))
  expect(followLinks(files).broken).toEqual([])
  return files
}

test.each([
  [['mill'], ['mill/frame.py']],
  [['odd [1]'], ['a.py']],
  [
    ['odd [1]', 'mill/frame.py', '-o', 'out'],
    ['mill/frame.py', 'odd [1]/a.py'],
  ],
  [
    ['-R', 'mill'],
    ['mill/frame.py', 'mill/hall/frame.py', 'mill/hall/loom.pyw', 'mill/hall/old/page.ptl'],
  ],
  [['-r', '-x', 'old', '-x', 'deep', '-e', 'odd [1]', '-x', 'hall/', '.'], ['mill/frame.py']],
  [
    ['-r', '-x', 'old', 'mill'],
    ['mill/frame.py', 'mill/hall/frame.py', 'mill/hall/loom.pyw'],
  ],
  [['-r', '-e', 'hall', '-e', 'odd [1]', '.'], ['mill/frame.py']],
])('%j chooses its files', (args, pages) => {
  expect(pagesIn(site(...args))).toEqual(pages.map((page) => `${page}.html`))
})

test('the index has summaries, and links and parents cross modules, also under -p', () => {
  const files = site('-r', '-p', 'api-', 'mill')
  expect(followLinks(files).unreachable).toEqual([])
  expect(files['index.html']).toContain('<a href="mill/api-frame.py.html">frame.py</a> <span>Frames of wood.</span>')
  expect(files['mill/api-frame.py.html']).toMatch(/href="#Frame-fold"><code[^>]*>fold<\/code><\/a><\/td><td>Folds it\./)
  expect(files['mill/hall/api-loom.pyw.html']).toContain('href="../api-frame.py.html#Frame-fold">folding<')
  expect(files['mill/hall/api-loom.pyw.html']).toMatch(/Inherited from <a [^>]*"\.\.\/api-frame\.py\.html#Frame"/)
})

test('-i writes neither index, and no link to one', () => {
  expect(Object.keys(site('-i', 'mill')).filter((path) => path.endsWith('.html'))).toEqual(['mill/frame.py.html'])
})

test.each([
  [[], 2, 'FILES is missing'],
  [['nowhere'], 1, 'cannot read the source nowhere'],
  [['notes.txt'], 2, 'notes.txt is not a .py, .pyw or .ptl file'],
  [['-p', 'a/', 'mill'], 2, '-p "a/" cannot start a file name'],
])('%j fails', (args, status, message) => {
  expect(run(folderWith(FILES), 'candk', 'eric', ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  })
})

test('the plugin and candk --site read the dialect', async () => {
  const root = folderWith({ ...FILES, 'src/main.js': 'console.log(1)' })
  await BUNDLERS.rollup.build(root, { sources: 'mill', dialects: ['corndog', 'eric'] })
  expect(readFiles(join(root, 'dist/docs'))['mill/frame.py.html']).toContain('Folds it.')
  run(root, 'candk', '--site', '-s', 'mill', '--dialects', 'eric')
  expect(readFiles(join(root, 'docs'))['hall/old/page.ptl.html']).toContain('A page.')
})
