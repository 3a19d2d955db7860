import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { extract } from '../src/api.ts'
import { REPOSITORY } from './support/folders.js'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
const firstExample = (path) => /```[jt]s\n([\s\S]*?)```/.exec(read(path))[1]

// A formatter that rewrites these examples can change what they capture.
test("the manual's first examples capture what they say", () => {
  expect(
    extract('a.ts', /```ts\n(.*?)```/s.exec(read('README.md'))[1])
      .text.trim()
      .split('\n'),
  ).toEqual([
    'One millimetre of rain on one square metre is one litre.',
    'This line is published too, since it follows the marked one.',
  ])
  const example = firstExample('docs/markers.md')
  expect([example.includes('private'), extract('a.ts', example).text.includes('private')]).toEqual([true, false])
})

test('every file that the manual links to exists, also in the tarball', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(REPOSITORY, 'docs')).map((name) => `docs/${name}`),
  ].filter((path) => path.endsWith('.md'))
  const links = pages.flatMap((page) => {
    const prose = read(page).replace(/```[\s\S]*?```|`[^`\n]*`/g, '')
    return [...prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, path]) => join(dirname(page), path))
  })
  expect(links).toContain('docs/options.md')
  expect(links.filter((path) => !existsSync(join(REPOSITORY, path)))).toEqual([])
  const packed = ['README.md', ...JSON.parse(read('package.json')).files]
  expect(links.filter((path) => !packed.includes(path.split('/')[0]))).toEqual([])
})

test('the setups in the manual are the files that the tests build', () => {
  const page = readFileSync(join(REPOSITORY, 'docs/setups.md'), 'utf8')
  const tested = ['examples', 'test/frameworks/configs'].flatMap((folder) =>
    readdirSync(join(REPOSITORY, folder)).flatMap((app) => {
      const names = readdirSync(join(REPOSITORY, folder, app)).filter((name) => /\.config\.js$|^build\.js$/.test(name))
      return ['own-dialect', 'components'].includes(app)
        ? []
        : names.map((name) => readFileSync(join(REPOSITORY, folder, app, name), 'utf8'))
    }),
  )
  expect([...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).sort()).toEqual(tested.sort())
})
