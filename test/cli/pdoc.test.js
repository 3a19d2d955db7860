import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { folderWith, readFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const FILES = {
  'lib/Oven.pm': 'package Oven;\n\n=head2 heat\n\n Function: warms up\n\n=cut\n\nsub heat { return 451 }\n',
  'lib/Shop/Kiln.pm': "package Shop::Kiln;\nuse base 'Oven';\nsub fire {}\n",
  'lib/guide.pod': '=head1 Guide\n\nSee L<Oven/heat>.\n',
  'src/main.js': 'console.log(1)',
  'own.css': 'body { color: teal }',
}

function site(...args) {
  const root = folderWith(FILES)
  expect(run(root, 'candk', 'pdoc', '-source', 'lib', '-target', 'out', ...args).status).toBe(0)
  return readFiles(join(root, 'out'))
}

test('writes linked module pages with folded, highlighted source', () => {
  const files = site()
  expect(files['Oven.pm.html']).toMatch(/<details class="k-folded">.*hljs-number">451/)
  expect(files['Shop/Kiln.pm.html']).toMatch(/Inherited from .*#Oven-heat/)
  expect(files['guide.pod.html']).toContain('Oven.pm.html#Oven-heat')
  expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
})

test('-css replaces the stylesheet, and -css_url links one', () => {
  expect(Object.values(site('-css', 'own.css'))).toContain(FILES['own.css'])
  expect(site('-css_url', '/styles/perl.css')['Oven.pm.html']).toContain('href="/styles/perl.css"')
})

test('both folders are needed', () => {
  expect(run(folderWith(FILES), 'candk', 'pdoc', '-source', 'lib')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('-target DIR is missing'),
  })
})

test('the plugin and candk --site read it when asked, and publish no source', async () => {
  const root = folderWith(FILES)
  await BUNDLERS.rollup.build(root, { sources: 'lib/**', dialects: ['pod', 'pdoc'] })
  run(root, 'candk', '--site', '-s', 'lib', '--dialects', 'pdoc')
  for (const page of [
    readFiles(join(root, 'dist/docs'))['lib/Oven.pm.html'],
    readFiles(join(root, 'docs'))['Oven.pm.html'],
  ]) {
    expect(page).toContain('warms up')
    expect(page).not.toContain('451')
  }
})
