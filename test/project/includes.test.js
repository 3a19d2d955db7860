import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { sketch } from '../support/documents.js'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

const FILES = {
  'secret.txt': 'SECRET',
  'app/src/demo.ts':
    'setUp()\n// #region call\n  // #region inner\n  brew(1)\n  // #endregion\n  // #endregion call\ntearDown()\n',
  'app/notes/a.md': '# Notes\n\n{@includeCode ../src/demo.ts:1}\n',
  'app/notes/loop.md': '{@include loop.md}',
}

function projectWith(comment) {
  const root = join(folderWith({ ...FILES, 'app/src/a.ts': `/**\n * ${comment}\n */\nexport let a` }), 'app')
  symlinkSync('../../secret.txt', join(root, 'src/link.txt'))
  const project = createSiteProject(resolveOptions({ dialects: ['jsdoc'], sources: 'src/a.ts', format: 'json' }), root)
  const build = async () => {
    const { files, warnings } = await project.build({})
    const [{ body }] = JSON.parse(textOf(files)['src/a.ts.json']).document.blocks
    return [...sketch(body), ...warnings.map(({ line, message }) => `${line}: ${message}`)]
  }
  return { root, project, build }
}

test.each([
  ['Before {@includeCode ./demo.ts#call} after', ['Before ', 'code brew(1)', ' after']],
  ['{@includeCode demo.ts:1,7}', ['code setUp()\ntearDown()']],
  ['{@include ../notes/a.md}', ['h1 Notes', 'code setUp()']],
  ['{@includeCode demo.ts#other}', ['demo.ts#other', '2: the included file "demo.ts" has no region "other"']],
  ['{@includeCode demo.ts:9}', ['demo.ts:9', '2: the included file "demo.ts" has no line 9']],
  ['{@include gone.md}', ['gone.md', '2: the included file "gone.md" does not exist']],
  [
    '{@include ../notes/loop.md}',
    ['loop.md', '2: the included file "loop.md" is past the limit of 200 included files'],
  ],
  ...['../../secret.txt', 'link.txt'].map((path) => [
    `{@includeCode ${path}}`,
    [path, `2: the included file "${path}" lies outside the root, so it is not published`],
  ]),
])('%s gives %j', async (comment, expected) => expect(await projectWith(comment).build()).toEqual(expected))

test('an edit of an included file is a change', async () => {
  const { root, project, build } = projectWith('{@includeCode demo.ts:1}')
  await build()
  writeFiles(root, { 'src/demo.ts': 'edited()' })
  expect([project.probe().changes.includes('edited'), await build()]).toEqual([true, ['code edited()']])
})

test.each([false, true])('a guide includes files too, with sourcePages %s', async (sourcePages) => {
  const options = resolveOptions({ sources: 'notes/a.md', format: 'json', sourcePages })
  const { files, warnings } = await createSiteProject(options, join(folderWith(FILES), 'app')).build({})
  expect(sketch(JSON.parse(textOf(files)['notes/a.json']).document.blocks)).toEqual(['h1 Notes', 'code setUp()'])
  expect(warnings).toEqual([])
})
