import { expect, test } from 'vitest'
import { buildSite, extract } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'

test('a dotted parent is found only in the module that it names', async () => {
  const root = folderWith({
    'kinds.py': '#-== @class\nclass Enum:\n  pass\n',
    'own.py': '#-== @class\nclass A(kinds.Enum):\n  pass\n',
    'library.py': '#-== @class\nclass B(enum.Enum):\n  pass\n',
  })
  const files = textOf((await buildSite({ root, write: false })).files)
  expect(['own.py.html', 'library.py.html'].map((page) => files[page].includes('kinds.py.html#Enum'))).toEqual([
    true,
    false,
  ])
})

test('a tuple of one keeps its comma in a signature', () => {
  expect(extract('a.py', '#-== @method\ndef f(a=(1,), b=(1, 2,),):\n  pass\n').text).toBe(
    '@method\ndef f(a=(1,), b=(1, 2))\n',
  )
})
