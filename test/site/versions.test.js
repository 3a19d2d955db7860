import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { programOf, run, start } from '../support/commands.js'
import { folderWith, REPOSITORY, readFiles, textOf, writeFiles } from '../support/folders.js'
import { filesBelow, listed, PUMP, packageOf, release, TANK, targetOf } from '../support/versions.js'

test('versions stay untouched, and the order of their builds does not show', async () => {
  const [rising, falling] = [folderWith({}), folderWith({})]
  const first = await release(rising, '1.9.0', TANK + PUMP)
  const both = await release(rising, '1.10.0')
  expect(filesBelow(both, '1.9')).toEqual(filesBelow(first, '1.9'))
  expect(['index', 'pkg/tank', 'pkg/pump'].map((page) => targetOf(both[`${page}.html`]))).toEqual([
    '1.10/index.html',
    '../1.10/pkg/tank.html',
    '../1.9/pkg/pump.html',
  ])
  await release(falling, '1.10.0')
  expect(await release(falling, '1.9.0', TANK + PUMP)).toEqual(both)
})

test('a patch replaces its line, but not a later patch', async () => {
  const root = folderWith({})
  await release(root, '1.2.0', TANK + PUMP)
  const files = await release(root, '1.2.2')
  expect(Object.keys(files).filter((path) => path.includes('pump'))).toEqual([])
  await expect(release(root, '1.2.1')).rejects.toThrow('does not replace 1.2.2 with the older 1.2.1')
  expect(readFiles(join(root, 'site'))).toEqual(files)
})

test('a prerelease neither leads nor replaces a stable site', async () => {
  const root = folderWith({})
  expect(listed(await release(root, '1.2.0-rc.1'))).toEqual(['1.2 1.2.0-rc.1 newest'])
  const stable = await release(root, '1.2.0')
  await release(root, '1.2.1-rc.1', PUMP)
  const files = await release(root, '2.0.0-beta.1')
  expect(listed(files)).toEqual(['2.0 2.0.0-beta.1 prerelease', '1.2-next 1.2.1-rc.1 prerelease', '1.2 1.2.0 newest'])
  expect(filesBelow(files, '1.2')).toEqual(filesBelow(stable, '1.2'))
  expect(targetOf(files['index.html'])).toBe('1.2/index.html')
})

test('a prerelease spares a site whose record is damaged', async () => {
  const root = folderWith({})
  const stable = await release(root, '1.2.0')
  const files = await release(root, '1.2.1-rc.1', PUMP, { files: { 'site/1.2/corndog-assets/version.json': '{' } })
  expect(files['1.2/index.html']).toBe(stable['1.2/index.html'])
  expect(listed(files)).toEqual(['1.2-next 1.2.1-rc.1 prerelease', '1.2 1.2.0 newest'])
})

test("a site without versions gives way, and the user's files stay", async () => {
  const mine = { 'index.html': 'Mine', 'versions.json': '[]', CNAME: 'docs.example' }
  const root = folderWith({})
  writeFiles(join(root, 'site'), mine)
  await release(root, '1.0.0', TANK + PUMP, { versions: false })
  const files = await release(root, '1.1.0')
  expect(files).toMatchObject(mine)
  expect(targetOf(files['pkg/tank.html'])).toBe('../1.1/pkg/tank.html')
  expect(Object.keys(files).filter((path) => /pump|^corndog-assets\/page/.test(path))).toEqual([])
})

test('the summary names what is removed from the root and what stays there', () => {
  const sources = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.js`, `//-== About ${name}.\n`]))
  const root = folderWith({ 'package.json': packageOf('1.0.0'), ...sources })
  run(root, 'candk', '--site')
  writeFiles(root, { 'b.js': '', 'c.js': '', 'docs/c.js.html': 'Edited', 'docs/index.html': 'Mine' })
  const { stderr } = run(root, 'candk', '--site', '--versions')
  expect(stderr).toContain('not leading to the newest version: docs/index.html.')
  expect(stderr).toContain('are removed: docs/b.js.html.')
  expect(stderr).toContain('stay until you delete them: docs/c.js.html.')
})

test('siteUrl is the address of the whole folder', async () => {
  const root = folderWith({})
  await release(root, '2.0.0', TANK, { siteUrl: 'https://example.com/docs' })
  const files = await release(root, '1.0.0', TANK, { siteUrl: 'https://example.com/docs' })
  expect(files['1.0/pkg/tank.html']).toContain('rel="canonical" href="https://example.com/docs/1.0/pkg/tank.html"')
  expect(files['sitemap.xml']).toContain('https://example.com/docs/2.0/pkg/tank.html')
  expect(files['sitemap.xml']).toBe(files['2.0/sitemap.xml'])
})

test('Markdown and JSON get a list at the root, and no version is read as a source', async () => {
  const root = folderWith({ 'guide.md': '# Guide' })
  const options = { format: ['markdown', 'json'], sources: '**/*.md' }
  await release(root, '1.0.0', TANK, options)
  writeFiles(root, { 'site/1.0/added.md': '# Added' })
  const files = await release(root, '1.1.0', TANK, options)
  expect(files['index.md']).toContain('- [1.1.0](1.1/index.md) (newest)\n- [1.0.0](1.0/index.md) (old)')
  expect(files).toHaveProperty(['1.1/guide.md'])
  expect(Object.keys(files).filter((path) => /\.html$|^1\.1\/site/.test(path))).toEqual([])
})

test('buildSite gives the files by their paths in the folder, and warns of a damaged version', async () => {
  const root = folderWith({})
  const written = await release(root, '1.0.0')
  writeFiles(root, { 'site/0.9/corndog-assets/version.json': '{' })
  const built = await buildSite({
    root,
    entries: true,
    types: 'written',
    writeTo: 'site',
    versions: true,
    write: false,
  })
  expect(textOf(built.files)).toEqual(written)
  expect(built.diagnostics).toMatchObject([{ file: 'site/0.9/corndog-assets/version.json', severity: 'warning' }])
})

test.each([
  [undefined, 'needs a package.json with a "version"'],
  ['0.0.0', '0.0.0 counts as none'],
  ['1.2', 'needs a version such as 1.2.3, not "1.2"'],
])('the version %s is an error', async (version, message) => {
  const root = folderWith({})
  await expect(release(root, version)).rejects.toThrow(message)
  expect(readFiles(join(root, 'site'))).toEqual({})
})

test("a monorepo has its packages' version, if they agree", async () => {
  const monorepo = (...versions) => {
    const files = { 'package.json': JSON.stringify({ name: 'all', private: true, workspaces: ['packages/*'] }) }
    for (const [at, version] of versions.entries()) {
      files[`packages/p${at}/package.json`] = JSON.stringify({ name: `p${at}`, version, exports: './index.ts' })
      files[`packages/p${at}/index.ts`] = TANK
    }
    return release(folderWith({}), undefined, '', { files, entries: 'packages/*' })
  }
  expect(listed(await monorepo('3.1.0', '3.1.4'))).toEqual(['3.1 3.1.4 newest'])
  await expect(monorepo('3.1.0', '4.0.0')).rejects.toThrow('the packages have 3.1.0, 4.0.0')
})

test('a watching command follows the version into a new folder', { timeout: 60_000 }, async () => {
  const root = folderWith({ 'package.json': packageOf('1.0.0'), 'a.js': '//-== About a.\n' })
  const said = start(root, 'candk', '--site', '--versions', '--watch')
  await expect.poll(said, { timeout: 25_000 }).toContain('Watching')
  const first = readFiles(join(root, 'docs/1.0'))
  writeFiles(root, { 'package.json': packageOf('1.1.0') })
  await expect.poll(said, { timeout: 25_000 }).toContain('1 page in docs/1.1')
  expect(first).toHaveProperty(['a.js.html'])
  expect(readFiles(join(root, 'docs/1.0'))).toEqual(first)
})

test.runIf(process.platform === 'linux')("the manual's workflow keeps earlier versions", { timeout: 90_000 }, () => {
  const manual = readFileSync(join(REPOSITORY, 'docs/versions.md'), 'utf8')
  const steps = [...manual.matchAll(/run: \|\n((?: {10}.*\n)+)/g)].map(([, step]) =>
    step.replace('npx candk', `"${process.execPath}" "${programOf('candk')}"`),
  )
  const top = folderWith({ 'work/src/index.ts': TANK })
  const sh = (folder, script, env) =>
    execFileSync('bash', ['-ec', script], { cwd: join(top, folder), env: { ...process.env, ...env }, stdio: 'pipe' })
  const git = (folder, args) => String(sh(folder, `git -c user.name=A -c user.email=a@example.com ${args}`)).trim()
  sh('.', 'git init --bare origin.git; git init work')
  const trees = ['1.0.0', '1.1.0', '1.1.0'].map((version, run) => {
    writeFiles(top, { 'work/package.json': packageOf(version) })
    git('work', 'add --all')
    git('work', 'commit --allow-empty -m Release')
    git('work', `push ../origin.git HEAD:refs/tags/run${run}`)
    git('.', `clone --depth 1 --branch run${run} "file://${top}/origin.git" run${run}`)
    for (const step of steps) sh(`run${run}`, step, { RUNNER_TEMP: join(top, `temp${run}`), GITHUB_REF_NAME: version })
    return git('origin.git', 'rev-parse gh-pages:1.0')
  })
  expect(new Set(trees).size).toBe(1)
  expect(targetOf(git('origin.git', 'show gh-pages:index.html'))).toBe('1.1/index.html')
  expect(git('origin.git', 'rev-list --count gh-pages')).toBe('2')
  expect(git('origin.git', 'ls-tree --name-only gh-pages')).not.toContain('package.json')
})
