import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite, compare } from '../../dist/api.js'
import { run } from '../support/commands.js'
import { levelsOf, packageOf } from '../support/compare.js'
import { folderWith, readFiles, textOf, writeFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const OLD = 'export class Tank {\n  fill(litres: number): void {}\n  drain(): void {}\n}\nexport const same = 1\n'
const NEW =
  'export class Tank {\n  fill(litres: number, unit: string): void {}\n  stir(): void {}\n}\nexport const same = 1\nexport const fresh = 1\n'

/** A repository whose tag `v1` has some files, and whose working folder has others. */
function repository(tagged, working) {
  const root = folderWith(tagged)
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd: root })
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'First'],
    ['tag', 'v1'],
  ])
    git(...args)
  writeFiles(root, working)
  return root
}

test('a git ref is compared with the working folder, and nothing there or in git changes', () => {
  const root = repository(
    { ...packageOf(OLD), '.gitattributes': 'src export-ignore' },
    packageOf(NEW, { version: '1.1.0' }),
  )
  const before = readFiles(root)
  expect(run(root, 'candk', 'diff', 'v1')).toEqual({
    status: 0,
    stderr: '',
    stdout: `Breaking (2)
  \`Tank.drain\` is gone
    - drain(): void
  the parameter \`unit\` of \`Tank.fill\` is new and required
    - fill(litres: number): void
    + fill(litres: number, unit: string): void

Added (2)
  \`fresh\` is new
    + const fresh = 1
  \`Tank.stir\` is new
    + stir(): void

tanks needs a major version, but only goes from 1.0.0 to 1.1.0.
`,
  })
  expect(run(root, 'candk', 'diff', 'v1', '--check').status).toBe(1)
  expect(run(root, 'candk', 'diff', 'v1', 'HEAD', '--check')).toMatchObject({
    status: 0,
    stdout: 'Nothing in the API has changed.\n',
  })
  expect(run(root, 'candk', 'diff', 'v1', '--format', 'markdown').stdout).toContain(
    '## Breaking\n\n- `Tank.drain` is gone.',
  )
  expect(JSON.parse(run(root, 'candk', 'diff', 'v1', '--format', 'json').stdout)).toMatchObject({
    bump: 'major',
    changes: [{ entry: 'tanks', name: 'Tank.drain', level: 'breaking', message: '`Tank.drain` is gone' }, {}, {}, {}],
  })
  expect(readFiles(root)).toEqual(before)
})

test.each([
  ['1.0.0', '2.0.0', NEW, 'major', true],
  ['1.0.0', '2.0.0-beta.1', NEW, 'major', true],
  ['2.0.0-beta.1', '2.0.0-beta.2', NEW, 'major', true],
  ['2.0.0', '1.0.0', NEW, 'major', false],
  ['0.4.0', '0.5.0', NEW, 'minor', true],
  ['0.4.0', '0.4.1', NEW, 'minor', false],
  ['1.0.0', '1.0.1', `${OLD}export const more = 1`, 'minor', false],
  ['0.4.0', '0.4.1', `${OLD}export const more = 1`, 'patch', true],
  ['1.0.0', '1.0.0', OLD, 'patch', true],
])('from %s to %s (case %#)', async (before, after, source, bump, isEnough) => {
  const folders = [packageOf(OLD, { version: before }), packageOf(source, { version: after })].map(folderWith)
  expect((await compare(...folders)).packages).toEqual([{ name: 'tanks', before, after, bump, isEnough }])
})

test('a monorepo is judged package by package, also from the folder of one', async () => {
  const workspace = (a, b) => ({
    'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
    ...Object.fromEntries(
      Object.entries({ a, b }).flatMap(([name, [source, version]]) =>
        Object.entries(packageOf(source, { name: `@farm/${name}`, version })).map(([path, text]) => [
          `packages/${name}/${path}`,
          text,
        ]),
      ),
    ),
  })
  const root = repository(workspace([OLD, '1.0.0'], [OLD, '3.0.0']), workspace([NEW, '2.0.0'], [NEW, '3.0.1']))
  const { packages, changes } = await compare('v1', '.', { root })
  expect(packages.map(({ name, isEnough }) => [name, isEnough])).toEqual([
    ['@farm/a', true],
    ['@farm/b', false],
  ])
  expect(changes).toHaveLength(8)
  expect(run(join(root, 'packages/a'), 'candk', 'diff', 'v1', '--check').status).toBe(0)
})

test('a stored JSON site is a version, and one that cannot be read gives the exit code 2', async () => {
  const root = folderWith(packageOf(OLD))
  await buildSite({ root, entries: true, format: 'json', outDir: 'stored' })
  writeFiles(root, packageOf(NEW))
  expect(levelsOf(await compare('stored', '.', { root }))).toContain('breaking Tank.drain')
  writeFiles(root, { 'stored/tanks/tank.json': '{\n"generator": ', 'empty/note.txt': '' })
  const failures = ['stored', 'empty', 'v9'].map((name) => run(root, 'candk', 'diff', name))
  expect(failures.map(({ status }) => status)).toEqual([2, 2, 2])
  expect(failures[0].stderr).toMatch(/tank\.json:\d+:1: it is not JSON/)
  expect(failures[1].stderr).toContain("neither a package's folder nor a JSON site")
  expect(failures[2].stderr).toContain('"v9" is no folder and no git ref')
})

test('a baseline gives the site a page of changes, and marks what is new or changed', async () => {
  const root = repository(packageOf(OLD), packageOf(NEW))
  const built = await buildSite({
    root,
    entries: true,
    baseline: 'v1',
    format: ['html', 'json'],
    redirects: false,
    write: false,
  })
  const files = textOf(built.files)
  const badges = (page) =>
    JSON.parse(files[`tanks/${page}.json`]).document.blocks.flatMap((one) =>
      one.type === 'symbol' ? `${one.name} ${one.badges}` : [],
    )
  expect(built.diagnostics).toEqual([])
  expect(['tank', 'fresh', 'same'].flatMap(badges)).toEqual([
    'Tank changed',
    'fill changed',
    'stir new',
    'fresh new',
    'same undefined',
  ])
  expect(files['changes.html']).toContain('since tanks 1.0.0')
  expect(files['changes.html']).toContain('href="tanks/tank.html#Tank-stir"')
  expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
  await expect(buildSite({ root, entries: true, baseline: 'v9' })).rejects.toThrow(
    'cannot read the baseline: "v9" is no folder',
  )
  await expect(buildSite({ root, baseline: 'v1' })).rejects.toThrow('needs the option "entries"')
})

test('an installed package without `exports` offers the folders that have a package.json of their own', async () => {
  const installed = (name, source) => ({
    [`node_modules/${name}/package.json`]: '{ "name": "tanks", "types": "index.d.ts" }',
    [`node_modules/${name}/index.d.ts`]: 'export declare const a: number',
    [`node_modules/${name}/pumps/package.json`]: '{ "name": "tanks/pumps", "types": "../types/pumps.d.ts" }',
    [`node_modules/${name}/types/pumps.d.ts`]: `export declare const ${source}: number`,
  })
  const root = folderWith({ ...installed('old', 'b'), ...installed('new', 'c') })
  const { changes } = await compare('node_modules/old', 'node_modules/new', { root })
  expect(changes.map(({ entry, name }) => `${entry} ${name}`)).toEqual(['tanks/pumps b', 'tanks/pumps c'])
})
