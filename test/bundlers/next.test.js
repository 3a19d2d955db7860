import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import corndog from '../../dist/next.js'
import { folderWith, pagesIn, readFiles, writeFiles } from '../support/folders.js'

// Next calls its config with the phase that it is in, which is all that the plugin needs of it.
const marked = (code = '') => `${code}\n//-== Said.\nexport const a = 1\n`
const pagesOf = (root) => pagesIn(readFiles(join(root, 'public/docs'))).map((path) => path.replace(/\.html$/, ''))
vi.spyOn(console, 'log').mockImplementation(() => {})

test('only what browsers get is published', async () => {
  const root = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/app/page.tsx': marked("import './cup'\nimport '@/till'"),
    'src/app/cup.tsx': marked(
      "/* A licence. */\n'use client'\nimport { a as tea } from '@/tea'\nimport './order'\ntea()",
    ),
    'src/app/order.ts': marked("'use server'\nimport '@/till'"),
    'src/pages/plain.tsx': marked(),
    'src/pages/mixed.tsx': marked(
      "import { a as till } from '@/till'\nimport { a as mail } from '@/mail'\nimport { a as Lid } from '@/lid'\nexport const getServerSideProps = () => [till, mail]\nexport default ({ till }) => <Lid mail={till} />\n",
    ),
    'src/pages/old.js': '//-== Said.\nexports.getStaticProps = () => 1\n',
    'src/mail.jsx': marked(),
    'src/pages/api/pay.ts': marked(),
    'src/lid.tsx': marked(),
    'src/tea.ts': marked(),
    'src/till.ts': marked(),
  })
  const own = { source: '/old', destination: '/new' }
  const config = await corndog({ root })(async () => ({ redirects: () => [own] }))('phase-production-build')
  expect(pagesOf(root)).toEqual([
    'src/app/cup.tsx',
    'src/lid.tsx',
    'src/pages/mixed.tsx',
    'src/pages/plain.tsx',
    'src/tea.ts',
  ])
  expect(await config.redirects()).toEqual([
    own,
    { source: '/docs', destination: '/docs/index.html', permanent: false },
  ])
})

test('of a module that is taken whole, only the members that the client reads are published', async () => {
  const sums = ['round', 'margin'].map((name) => `/** say${name} */\nexport const ${name} = () => 1\n`).join('\n')
  const ways = {
    star: ["import * as sums from '../star'", 'sums.round()'],
    jsx: ["import * as sums from '../jsx'", '<sums.round />'],
    barrel: ["import { sums } from '../all'", 'sums.round()'],
    awaited: ['', "async () => { const { round } = await import('../awaited') }"],
    named: ['', "async () => { const sums = await import('../named'); sums.round() }"],
    promised: ['', "import('../promised').then((sums) => sums.round)"],
    whole: ["import * as sums from '../whole'", 'Object.keys(sums)'],
  }
  const root = folderWith({
    ...Object.fromEntries(Object.keys(ways).map((name) => [`${name}.js`, sums])),
    ...Object.fromEntries(
      Object.entries(ways).map(([name, [from, use]]) => [`pages/${name}.js`, `${from}\nexport default () => ${use}`]),
    ),
    'all.js': "export * as sums from './barrel'",
    'app/_drafts/page.js': marked("'use client'"),
  })
  await corndog({ root, dialects: ['corndog', 'jsdoc'] })({})('phase-production-build')
  const docs = readFiles(join(root, 'public/docs'))
  const having = (word) => pagesOf(root).filter((path) => docs[`${path}.html`].includes(word))
  expect(having('sayround')).toEqual(pagesOf(root))
  expect([pagesOf(root).length, having('saymargin')]).toEqual([7, ['whole.js']])
})

test('a comment on a statement that only the server runs is left out', async () => {
  const code = "//-== sayAbove\nif (typeof window === 'undefined') warm()\n\n//-== sayPage\nexport default () => 1"
  const root = folderWith({ 'pages/home.js': code })
  await corndog({ root })({})('phase-production-build')
  expect([...new Set(readFiles(join(root, 'public/docs'))['pages/home.js.html'].match(/say\w+/g))]).toEqual(['sayPage'])
})

test("a route at /docs stays the app's, and starting the server writes nothing", async () => {
  const root = folderWith({ 'app/(site)/docs/page.js': marked("'use client'") })
  expect(await corndog({ root })({})('phase-production-server')).toEqual({})
  expect(pagesOf(root)).toEqual([])
  await expect(corndog({ root, strict: true })({})('phase-production-build')).rejects.toThrow('a route of the app')
})

test('pageExtensions says which files are routes', async () => {
  const root = folderWith({
    'pages/home.page.js': marked(),
    'pages/docs.js': marked(),
    'pages/_document.page.js': marked(),
    'app/cup/page.page.js': marked("'use client'"),
    'app/lid/page.js': marked("'use client'"),
  })
  await corndog({ root, strict: true })({ pageExtensions: ['page.js'] })('phase-production-build')
  expect(pagesOf(root)).toEqual(['app/cup/page.page.js', 'pages/home.page.js'])
})

test('the app lies where its config does, whatever the working folder is', () => {
  const plugin = new URL('../../dist/next.js', import.meta.url)
  const cwd = folderWith({
    'web/next.config.mjs': `import corndog from '${plugin}'\nexport default corndog()({})`,
    'web/pages/home.js': marked(),
    'build.mjs': "import config from './web/next.config.mjs'\nawait config('phase-production-build')",
  })
  execFileSync(process.execPath, ['build.mjs'], { cwd })
  expect(pagesOf(join(cwd, 'web'))).toEqual(['pages/home.js'])
})

test('in development the site follows the imports of server components', async () => {
  const root = folderWith({
    'app/page.js': "import './a'",
    'app/a.js': marked("'use client'"),
    'parts/b.js': marked("'use client'"),
  })
  await corndog({ root })()('phase-development-server')
  expect(pagesOf(root)).toEqual(['app/a.js'])
  writeFiles(root, { 'app/page.js': "import '../parts/b'" })
  await expect.poll(() => pagesOf(root), { timeout: 20_000 }).toEqual(['parts/b.js'])
})
