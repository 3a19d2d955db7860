import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, textOf } from '../support/folders.js'

/** Builds the project in `repo/app`, and says whether the word "zebra" is anywhere in its site. */
async function build(files, links, options) {
  const top = folderWith({ 'outside/a.md': 'zebra', 'repo/.git/config': 'zebra', 'repo/app/docs/x.txt': '', ...files })
  const root = join(top, 'repo/app')
  for (const [path, target] of Object.entries(links)) symlinkSync(join(top, target), join(root, path))
  const built = await createSiteProject(resolveOptions({ types: 'written', ...options }), root).build({})
  const warnings = built.warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`)
  return [Object.values(textOf(built.files)).join().includes('zebra'), ...warnings]
}

const including = (name, real = name) =>
  build(
    { [`repo/app/${real}`]: 'zebra', 'repo/app/a.md': `# A\n\n{@includeCode ${name}}\n` },
    name === real ? {} : { [name]: `repo/app/${real}` },
    { sources: 'a.md' },
  )

test.each([
  ['.env'],
  ['.ENV.local'],
  ['sub/.Git/config'],
  ['.npmrc'],
  ['tls/a.PEM'],
  ['a.txt', '.env'],
  ['.env.example', '.env'],
])('%s is not included', async (name, real) =>
  expect(await including(name, real)).toEqual([
    false,
    `a.md:3: the included file "${name}" may hold secrets, so it is not published`,
  ]),
)

test.each(['.env.example', '.gitignore', 'vite.env.ts', '.github/ci.yml'])('%s is included', async (name) =>
  expect(await including(name)).toEqual([true]),
)

const LEAVES = 'is reached by a symbolic link that leaves the repository, so it is not published'
const SECRET = 'may hold secrets, so it is not published'

test.each([
  [{ 'docs/a.md': 'outside/a.md' }, 'docs/*.md', [false, `docs/a.md:1: the guide ${LEAVES}`]],
  [{ 'docs/a.kp': 'outside/a.md' }, 'docs/*.kp', [false, `docs/a.kp:1: the guide ${LEAVES}`]],
  [{ 'docs/in': 'outside' }, 'docs/in/*.md', [false, `docs/in/a.md:1: the guide ${LEAVES}`]],
  [{ 'docs/a.md': 'repo/.git/config' }, 'docs/a.md', [false, `docs/a.md:1: the guide ${SECRET}`]],
  [{ 'docs/a.md': 'repo/b.md' }, 'docs/*.md', [true]],
  [{ 'docs/a.md': 'outside/a.md' }, 'docs/a.md', [true]],
  [{}, '../../outside/*.md', [true]],
])('the links %j with the sources %s', async (links, sources, expected) =>
  expect(await build({ 'repo/b.md': 'zebra' }, links, { sources })).toEqual(expected),
)

test.each([
  ['README.md', 'outside/a.md', [false, `README.md:1: the README ${LEAVES}`]],
  ['lib/README.md', 'outside/a.md', [false, `lib/README.md:1: the README ${LEAVES}`]],
  ['lib/README.md', 'repo/.git/config', [false, `lib/README.md:1: the README ${SECRET}`]],
  ['README.md', 'repo/b.md', [true]],
  ['lib/README.md', 'repo/b.md', [true]],
])('%s as a link to %s', async (path, target, expected) => {
  const files = {
    'repo/b.md': 'zebra',
    'repo/app/lib/package.json': '{"name":"lib","exports":"./a.js"}',
    'repo/app/lib/a.js': 'export const a = 1',
  }
  expect(await build(files, { [path]: target }, { entries: 'lib' })).toEqual(expected)
})
