// What an inferred type depends on besides the files that are imported. It imports nothing of the repository, so that
// the trial of the installed package can copy it.
import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const json = JSON.stringify
const global = (name, type) => `interface Shelf { ${name}: ${type} }`
const value = (name, type) => `export declare const ${name}: ${type}`

/**
 * Each input decides the type of the export of its name. A state is that type, with the files that give it; a list in
 * place of a text is the target of a symbolic link. No state has an error, as the build after a warning starts afresh.
 */
export const INPUTS = {
  ambient: [
    ['object', {}],
    ['string', { 'src/ambient.d.ts': global('ambient', 'string') }],
    ['number', { 'src/new/deep/ambient.d.ts': global('ambient', 'number') }],
    ['boolean', { '.generated/ambient.d.ts': global('ambient', 'boolean') }],
  ],
  augmented: [
    ['object', {}],
    ['object', { 'src/more.ts': 'export {}' }],
    ['string', { 'src/more.ts': "export {}\ndeclare module './jar' { interface Jar { augmented: string } }" }],
    ['number', { 'src/sub/more.ts': "export {}\ndeclare module '../jar' { interface Jar { augmented: number } }" }],
  ],
  typings: [
    ['object', {}],
    ['string', { 'node_modules/@types/cups/index.d.ts': global('typings', 'string') }],
  ],
  upgraded: [
    ['string', 'index.d.ts'],
    ['number', 'index.d.ts'],
    ['boolean', 'lib/types/index.d.ts'],
  ].map(([type, types], major) => [
    type,
    {
      'node_modules/@shop/tea/package.json': json({ version: `${major}.0.0`, types }),
      [`node_modules/@shop/tea/${types}`]: value('upgraded', type),
    },
  ]),
  linked: [
    ['string', { 'node_modules/milk': ['.store/one/node_modules/milk'] }],
    ['number', { 'node_modules/milk': ['.store/two/node_modules/milk'] }],
    [
      'boolean',
      {
        'node_modules/milk': ['.store/one/node_modules/milk'],
        'src/node_modules/milk/index.d.ts': value('linked', 'boolean'),
      },
    ],
  ],
  extended: [
    ['number', { 'node_modules/base/tsconfig.json': json({ compilerOptions: { strict: false } }) }],
    ['number | undefined', { 'node_modules/base/tsconfig.json': json({ compilerOptions: { strict: true } }) }],
  ],
  shadowed: [
    ['string', {}],
    ['number', { 'lib/w.ts': "export const shadowed = 'w'.length" }],
    ['boolean', { 'lib/w.d.ts': value('shadowed', 'boolean') }],
  ],
}

const FIXED = {
  'package.json': json({ name: 'pot', type: 'module' }),
  'node_modules/base/package.json': json({ name: 'base' }),
  'node_modules/.store/one/node_modules/milk/index.d.ts': value('linked', 'string'),
  'node_modules/.store/two/node_modules/milk/index.d.ts': value('linked', 'number'),
  'lib/w/index.ts': "export const shadowed = 'w'.trim()",
  'src/main.js': '',
  'src/jar.ts': 'export interface Jar {}',
  'src/index.ts': `import { values } from './inner'\n${Object.keys(INPUTS)
    .map((name) => `/** Varies. */\nexport const ${name} = values.${name}`)
    .join('\n')}`,
  // Only the compiler follows the imports of this file.
  'src/inner.ts': `import { upgraded } from '@shop/tea'
import { linked } from 'milk'
import { shadowed } from '../lib/w'
import type { Jar } from './jar'
declare global { interface Shelf {} }
type At<T, Key> = Key extends keyof T ? T[Key] : object
declare const found: { ambient: At<Shelf, 'ambient'>; typings: At<Shelf, 'typings'>; augmented: At<Jar, 'augmented'> }
export const values = { ambient: found.ambient, typings: found.typings, augmented: found.augmented, upgraded, linked, shadowed, extended: [1].pop() }`,
}

export const TYPE_OPTIONS = { entries: { pot: 'src/index.ts' }, format: ['html', 'markdown'] }

/** Takes each input through its other states, and back to the first. */
export const TOUR = Object.entries(INPUTS).flatMap(([name, states]) =>
  states.map((_, index) => [name, (index + 1) % states.length]),
)

/** Removes a file or a link, and the folders that this leaves empty. */
function remove(file) {
  rmSync(file, { recursive: true })
  if (readdirSync(dirname(file)).length === 0) remove(dirname(file))
}

/** Writes a project for a version of TypeScript, with each input in its first state. */
export function createTypedProject(root, version) {
  const states = {}

  function write(files) {
    for (const [path, content] of Object.entries(files)) {
      const file = join(root, path)
      mkdirSync(dirname(file), { recursive: true })
      if (Array.isArray(content)) symlinkSync(join(dirname(file), content[0]), file, 'junction')
      else writeFileSync(file, content)
    }
  }

  /** Puts an input into one of its states, and gives the line that the page of its export must then have. */
  function set(name, index) {
    const [type, files] = INPUTS[name][index]
    for (const path of Object.keys(states[name] ?? {})) remove(join(root, path))
    write(files)
    states[name] = files
    return `const ${name}: ${type} = `
  }

  // From version 6 on, the compiler has to be told to take in every package of `@types`.
  const types = Number.parseInt(version, 10) > 5 ? ['*'] : undefined
  const compilerOptions = { lib: ['es5'], module: 'esnext', moduleResolution: 'bundler', types }
  const tsconfig = { extends: 'base/tsconfig.json', compilerOptions, include: ['src', '.generated/**/*'] }
  write({ ...FIXED, 'tsconfig.json': json(tsconfig) })
  for (const name of Object.keys(INPUTS)) set(name, 0)
  return set
}
