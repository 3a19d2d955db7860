import { expect, test } from 'vitest'
import { build, JSDOC } from '../site/build.js'
import { run } from '../support/commands.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'

const SERVER = `/** @file SECRET overview. */
import type { Address } from './address'
import type { Row } from './rows'
//-== SECRET prose.

/** A user. */
export interface User { address: Address }
/** SECRET key. */
export const KEY = 'SECRET value', Role = 1
//-== @class
export class Session {
  //-== A session.
}

//-== SECRET prose after a class.
export function query(): Row {} //-== SECRET note.
/** SECRET type. */
export type Internal = 1
//-== @page SECRET title
//-== @nonsense
`
const FILES = {
  'server.ts': SERVER,
  'address.ts':
    '//-== Of addresses.\n\n/** An address. */\nexport interface Address {}\n/** A road. */\nexport type Road = string',
  'rows.ts': '/** SECRET row. */\nexport interface Row {}',
  'barrel.ts': "export * from './server'",
}

const siteOf = (main, options) =>
  build(
    { ...FILES, 'main.ts': main },
    { ...JSDOC, sources: 'main.ts', sourcePages: true, format: ['html', 'json'], ...options },
  )

test.each([
  "import type { User, Session } from './server'",
  "import { type User as U, type Session } from './barrel'",
  "import { User, Session } from './server'\nlet a: Session & User",
  "export type { User, Session } from './server'",
  "import type * as server from './server'\nlet a: server.User | server.Session",
  "let a: import('./server').User, b: typeof import('./server').Session",
  "/** @import { User } from './server' */\n/** @type {import('./server').Session} */\nlet a",
])('%j publishes those declarations, the types that they show, and nothing else of the server', async (main) => {
  const { files, warnings } = await siteOf(main)
  expect(files['server.ts.html']).toMatch(/A user\.[\s\S]*A session\./)
  expect(files['address.ts.html']).toMatch(/Of addresses\.[\s\S]*A road\./)
  expect([Object.keys(files).filter((path) => files[path].includes('SECRET')), warnings]).toEqual([[], []])
})

test.each([
  ["import { query } from './server'\nquery()", {}],
  ["// let a: import('./server').User", {}],
  ["import type { User } from './server'", { exclude: 'server.ts' }],
  ["import type { User } from './server'", { include: 'main.ts' }],
])('%j with %j publishes nothing of the server', async (main, options) => {
  expect((await siteOf(main, options)).files).toEqual({})
})

test('declarations that share a line are told apart', async () => {
  const sources = {
    'main.ts': "import type { A } from './a'",
    'a.ts': "/** An A. */ export type A = 1; /** SECRET. */ export const b = 'SECRET'",
  }
  const page = (await build(sources, { ...JSDOC, sources: 'main.ts' })).files['a.ts.html']
  expect([page.includes('An A.'), page.includes('SECRET')]).toEqual([true, false])
})

test('a declaration file beside a script gives its types', async () => {
  const sources = {
    'main.ts': "import type { A } from './a.js'",
    'a.js': '//-== SECRET\nexport const b = 1',
    'a.d.ts': '/** An A. */\nexport type A = 1',
  }
  expect(pagesIn((await build(sources, { ...JSDOC, sources: 'main.ts' })).files)).toEqual(['a.d.ts.html'])
})

test('minCoverage counts only the imported declarations', async () => {
  expect((await siteOf("import type { User } from './server'", { minCoverage: 100 })).warnings).toEqual([])
})

test('a command follows type imports, but not out of its root', () => {
  const root = folderWith({
    'src/main.ts': "import type { A } from './a'\nimport type { B } from '../b'",
    'src/a.ts': '//-== A.\nexport type A = 1',
    'b.ts': '//-== B.\nexport type B = 1',
  })
  run(root, 'candk', '--site', '-s', 'src/main.ts')
  expect(pagesIn(readFiles(`${root}/docs`))).toEqual(['a.ts.html'])
})
