import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, REPOSITORY, textOf, writeFiles } from '../support/folders.js'

const path = fc.constantFrom('index.ts', 'sub.ts', 'a.ts', 'b.ts')
const from = fc.constantFrom('./a', './b', './sub', 'gone')
const type = fc.constantFrom('Base', 'Middle', 'Leaf')
const method = fc.constantFrom('run', 'stop')
const comment = fc
  .oneof(
    fc.constantFrom('', '', 'Plain.', '@internal', '@category Tea'),
    type.map((name) => `Plain, like {@link ${name}}.`),
    fc.tuple(type, method).map(([owner, name]) => `See {@link ${owner}#${name}}.`),
  )
  .map((text) => text && `/** ${text} */\n`)
const statement = fc.oneof(
  fc
    .tuple(
      comment,
      fc.constantFrom('export class', 'export interface', 'class'),
      type,
      fc.option(type),
      comment,
      method,
      type,
    )
    .map(([above, keyword, name, parent, inside, key, result]) => {
      const member = `${inside}${key}: () => ${result}`
      return `${above}${keyword} ${name}${parent ? ` extends ${parent}` : ''} {\n${member}\n}\n`
    }),
  fc.tuple(comment, method, type).map(([above, name, made]) => `${above}export const ${name} = () => new ${made}()\n`),
  fc.tuple(comment, from).map(([above, one]) => `${above}export * from '${one}'\n`),
  fc.tuple(type, from).map(([name, one]) => `import { ${name} } from '${one}'\n`),
  fc
    .tuple(comment, type, type, from)
    .map(([above, name, as, one]) => `${above}export { ${name} as ${as} } from '${one}'\n`),
)
const content = fc.array(statement, { minLength: 1, maxLength: 4 }).map((all) => all.join(''))
const change = fc.oneof(
  { weight: 6, arbitrary: fc.record({ write: path, content }) },
  { weight: 3, arbitrary: fc.record({ reword: path }) },
  fc.record({ remove: fc.constantFrom('a.ts', 'b.ts') }),
)

/** A project that is built again and again, and the same site from nothing. */
function projectWith(files, options) {
  const tsconfig = { compilerOptions: { noLib: true, types: [], module: 'esnext', moduleResolution: 'bundler' } }
  const root = folderWith({ 'tsconfig.json': JSON.stringify(tsconfig), ...files })
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(join(REPOSITORY, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction')
  const settings = resolveOptions({ format: ['html', 'json'], ...options })
  const resultOf = async (project) => {
    const { files, diagnostics } = await project.build({})
    return { files: textOf(files), diagnostics }
  }
  const project = createSiteProject(settings, root)
  return { root, project, again: () => resultOf(project), clean: () => resultOf(createSiteProject(settings, root)) }
}

test.each(['written', 'inferred'])(
  'with %s types, a site by entry equals a clean build after any changes',
  async (types) => {
    const property = fc.asyncProperty(fc.array(change, { minLength: 20, maxLength: 25 }), async (changes) => {
      const files = { 'index.ts': "export * from './a'", 'sub.ts': "export * from './b'" }
      const { root, again, clean } = projectWith(files, { entries: { pkg: 'index.ts', 'pkg/sub': 'sub.ts' }, types })
      for (const { write, content, reword, remove } of changes) {
        if (write) files[write] = content
        if (reword in files) files[reword] = files[reword].replace(/Plain|See/, '$& again')
        if (remove && delete files[remove]) rmSync(join(root, remove), { force: true })
        else if ((write ?? reword) in files) writeFiles(root, { [write ?? reword]: files[write ?? reword] })
        expect(await again()).toEqual(await clean())
      }
    })
    await fc.assert(property, { seed: 23, numRuns: Number(process.env.RUNS ?? 6) })
  },
)

test.each([
  ['file', { sources: '*.ts', dialects: ['jsdoc'] }, 'user.ts.html', ['a.ts.html#Tank', 'b.ts.html#Tank']],
  ['entry', { entries: { user: 'user.ts', a: 'a.ts', b: 'b.ts' }, types: 'written' }, 'user/use.html', ['/a/', '/b/']],
])('in a site by %s, links follow a barrel that is pointed at another file', async (_, options, page, [old, next]) => {
  const tank = '/** Holds. */\nexport class Tank {}'
  const { root, again } = projectWith(
    {
      'user.ts': "import { Tank } from './barrel'\n/** Fills a {@link Tank}. */\nexport function use() {}",
      'barrel.ts': "export { Tank } from './a'",
      'a.ts': tank,
      'b.ts': tank,
    },
    options,
  )
  const linkIn = ({ files }) => /Fills a <a[^>]* href="([^"]+)/.exec(files[page])[1]
  expect(linkIn(await again())).toContain(old)
  writeFiles(root, { 'barrel.ts': "export { Tank } from './b'" })
  expect(linkIn(await again())).toContain(next)
})

const TANK = `import { Base } from './base'
/** Holds water.
 * # Uses */
export class Tank extends Base {
  /** Fills it. */
  fill(litres: number): number {
    return litres
  }
  /** How full it is. */
  level = () => 1
}
/** Makes one. */
export const make = () => new Tank()
`
const TANKS = {
  'index.ts': "export * from './tank'\nexport * from './base'",
  'tank.ts': TANK,
  'base.ts': '/** Stands. */\nexport class Base {\n  /** Leans. */\n  lean = () => 2\n}',
}
const BY_ENTRY = { entries: { pkg: 'index.ts' }, types: 'inferred', sourceUrl: 'https://example.org/{path}#L{line}' }

/** For each edit of tank.ts: whether it needs the compiler, and whether the class's page can be made alone. */
const EDITS = {
  'a comment': ['Fills it.', 'Fills it, as {@link make} says.', false, true],
  'a comment that gains lines': ['Holds water.', 'Holds water.\n *\n * And more.\n', false, true],
  'a heading in a comment': ['# Uses', '# Fill', false, false],
  'a comment that is removed': ['  /** Fills it. */\n', '', false, false],
  'a comment that gains a badge': ['Fills it.', 'Fills it. @deprecated', false, false],
  'a comment on another page': ['Makes one.', 'Makes\n * another.', false, false],
  'the body of a typed function': ['return litres', 'const more = 2\n    return litres * more', false, false],
  'a comment that hides a member': ['How full it is.', '@internal', true, false],
  'the body of a function without a type': ['() => 1', "() => 'full'", true, false],
  'a signature': ['litres: number', 'litres: 1 | 2', true, false],
}

test.each(Object.entries(EDITS))(
  'after an edit of %s, no more is done than it needs',
  async (_, [old, next, compiles, isAlone]) => {
    const { root, project, again, clean } = projectWith(TANKS, BY_ENTRY)
    // This is the real TypeScript, which notes each program that it makes.
    const [real, log] = [join(REPOSITORY, 'node_modules/typescript'), join(root, 'programs.log')]
    rmSync(join(root, 'node_modules/typescript'))
    writeFiles(root, {
      'node_modules/typescript/package.json': JSON.stringify({ version: '5.9.0' }),
      'node_modules/typescript/index.js': `const ts = require(${JSON.stringify(real)})
module.exports = { ...ts, createProgram: (given) => (require('node:fs').appendFileSync(${JSON.stringify(log)}, '.'), ts.createProgram(given)) }`,
    })
    await again()
    expect(readFileSync(log, 'utf8')).toBe('.')
    rmSync(log)
    writeFiles(root, { 'tank.ts': TANK.replace(old, next) })
    const alone = await project.preview('tank.ts', 'pkg/tank')
    const result = await again()
    expect(existsSync(log)).toBe(compiles)
    expect(result).toEqual(await clean())
    expect(alone?.previewed.get('pkg/tank.html').toString()).toBe(isAlone ? result.files['pkg/tank.html'] : undefined)
  },
)

test.each(['written', 'inferred'])(
  'with %s types, a page that is made alone equals that of a clean build',
  async (types) => {
    let previews = 0
    const property = fc.asyncProperty(content, content, fc.nat(), comment, async (a, b, at, text) => {
      const files = { 'index.ts': "export * from './a'", 'sub.ts': "export * from './b'", 'a.ts': a, 'b.ts': b }
      const { root, project, clean } = projectWith(files, {
        ...BY_ENTRY,
        types,
        entries: { pkg: 'index.ts', 'pkg/sub': 'sub.ts' },
      })
      const { sources } = await project.build({})
      const comments = [...a.matchAll(/\/\*\* .*\n/g)]
      const { 0: old = '', index = 0 } = comments[at % comments.length] ?? {}
      writeFiles(root, {
        'a.ts': a.slice(0, index) + text.replace(' */', '\n *\n * More.\n */') + a.slice(index + old.length),
      })
      const wanted = (await clean()).files
      for (const [page] of [...sources].filter(([, source]) => source === 'a.ts')) {
        const made = (await project.preview('a.ts', page))?.previewed.get(`${page}.html`)
        if (made) expect(made.toString()).toBe(wanted[`${page}.html`])
        previews += Number(Boolean(made))
      }
      expect(textOf((await project.build({})).files)).toEqual(wanted)
    })
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 60) })
    expect(previews).toBeGreaterThan(2)
  },
)

const BY_FILE = { sources: 'main.*', dialects: ['jsdoc'], types: 'inferred' }
const holding = (type) => `/** Holds ${type}. */\nexport class Tank {}`

/** Saves that look as if one page could be made alone, or the compiler's answers be kept. The first file is edited. */
const DECEPTIVE = {
  'an import that now leads to another file': {
    options: { ...BY_FILE, sources: '*.ts', types: 'written' },
    files: {
      'main.ts': "import { Tank } from './oil'\n/** Fills a {@link Tank}. */\nexport function fill() {}",
      'oil.ts': holding('oil'),
      'water.ts': holding('water'),
    },
    edit: ['./oil', './water'],
    shows: /Fills a <a[^>]* href="water\.ts\.html#Tank"/,
  },
  'a comment that the page shows twice': {
    files: {
      'main.ts': `/** Stands. */\nexport interface Base {\n  /** Fills it. */\n  fill(): void\n  size: 1\n}
type Omit<T, Key> = { [One in keyof T as One extends Key ? never : One]: T[One] }
/** Holds. */\nexport interface Tank extends Omit<Base, 'size'> {}`,
    },
    edit: ['Fills it.', 'Tops up.'],
    shows: /Tops up.*Tops up/s,
  },
  'the comment of a prop that only the compiler lists': {
    files: {
      'own.ts': 'export interface Own {\n  /** How big. */\n  size: 1\n}',
      'main.tsx': `import type { Own } from './own'
declare function make<Kit extends { props: object }>(): (props: Kit['props']) => Element
interface Element {}
/** Shows a level. */
export const Gauge = make<{ props: Own }>()`,
    },
    edit: ['How big.', 'How wide.'],
    shows: /How wide/,
  },
  'a type in a tag of a JavaScript file': {
    files: {
      'main.js':
        '/** @param {number} cups */\nconst echo = (cups) => cups\n/** Poured. */\nexport const poured = echo(0)',
    },
    edit: ['{number}', '{bigint}'],
    shows: /bigint/,
  },
  'a reference to a declaration file': {
    files: {
      'main.ts': '/// <reference path="./.one.d.ts" />\n/** Poured. */\nexport const poured = CUPS',
      '.one.d.ts': 'declare const CUPS: number',
      '.two.d.ts': 'declare const CUPS: bigint',
    },
    edit: ['.one', '.two'],
    shows: /bigint/,
  },
  'a tag that stops hiding a member of an inferred type': {
    files: {
      'main.ts':
        'const make = () => ({\n  /** @internal */\n  cups: 1,\n})\n/** Pours. */\nexport const pour = () => make()',
    },
    edit: ['/** @internal */', ''],
    shows: /cups/,
  },
}

test.each(Object.entries(DECEPTIVE))(
  'a dev server shows a save of %s',
  async (_, { options = BY_FILE, files, edit, shows }) => {
    const { root, project, again, clean } = projectWith(files, options)
    const [[path, text]] = Object.entries(files)
    const main = Object.keys(files).find((name) => name.startsWith('main.'))
    const page = `${main}.html`
    const before = await again()
    expect(before.files[page]).not.toMatch(shows)
    // After a warning about types the compiler runs again, whatever the edit.
    expect(before.diagnostics).toEqual([])
    writeFiles(root, { [path]: text.replace(...edit) })
    const alone = path === main ? (await project.preview(path, main))?.previewed.get(page).toString() : undefined
    const shown = alone ?? (await again()).files[page]
    expect(shown).toMatch(shows)
    expect(shown).toBe((await clean()).files[page])
  },
)
