import { readdirSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import { isRecord } from '../../base/plain-data'
import { realPath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { causeOf } from '../../model/diagnostic'
import { decode } from '../../source/decode'
import { developmentTargets, importedTargets, isForTypescript, keyFor, starIn } from './conditions'
import { isCode, isFile, SCRIPT, scriptsAt, TYPED, triedFor } from './scripts'
import { keyRejection, type Rejection } from './targets'

type Fields = Record<string, unknown>

/** Where a subpath leads. Paths are from the package's folder. */
export interface Targets {
  /** The scripts and declarations that an importer gets, in TypeScript's order. A blocked subpath has none. */
  imported: string[]
  /** What the package's own tools use in their place, which is often the source. */
  development: string[]
  /** Why Node lets nobody import the subpath. */
  rejection?: Rejection
}

/** What a package.json says about the ways into its package. */
export interface Package {
  folder: string
  /** The folder's name stands in for a missing one. */
  name: string
  hasName: boolean
  isPrivate: boolean
  /** It names no file to import, or only its command. */
  offersNothing: boolean
  /** It is a command or a web app. */
  isProgram: boolean
  /** What its `types` field names. TypeScript ignores that beside `exports`. */
  types: string[]
  /** The commands of its `scripts`, by name. */
  scripts: Map<string, string>
  /** As the package is published. */
  subpaths: Map<string, Targets>
  /** As the other packages of its workspace see it, which is without `publishConfig`. */
  localSubpaths: Map<string, Targets>
}

/** Whether a folder was installed from a registry. A workspace's link in node_modules leads to a checkout. */
export const isInstalled = (folder: string): boolean => realPath(folder).split(/[\\/]/).includes('node_modules')

const ASSET = /\.(?:css|s[ac]ss|less|styl|json[c5]?|ya?ml|html?|mdx?|txt|svg|png|node|wasm)$/

const normalized = (values: unknown[]): string[] =>
  values
    .flatMap((value) => (typeof value === 'string' && value ? posix.normalize(value.replaceAll('\\', '/')) : []))
    .map((path) => path.replace(/^\.\/?$/, 'index').replace(/\/$/, ''))

const pathsIn = (values: unknown[]): string[] => normalized(values).filter(isCode)

/**
 * The scripts that fields such as `main` name. Unlike a target of `exports`, these may lack their extension, so what
 * follows a dot may be part of the name: `dist/loom.umd` is `dist/loom.umd.js`, and `chart.js` may be a folder.
 */
function pathsInFields(values: unknown[], folder: string): string[] {
  const exists = (path: string): boolean => isFile(join(folder, path))
  return normalized(values).flatMap((path) => {
    if (SCRIPT.test(path))
      return triedFor(path).some(exists) ? path : ([`${path}.js`, `${path}/index.js`].find(exists) ?? path)
    if (isCode(path)) return path
    return !exists(path) && (!ASSET.test(path) || scriptsAt(path).some(exists)) ? path.replace(/\.d$/, '') : []
  })
}

/** The paths that `typesVersions` gives the project's TypeScript. */
function versionedPaths({ typesVersions }: Fields, folder: string): Map<string, string[]> {
  const [, paths] = Object.entries(Object(typesVersions)).find(([range]) => isForTypescript(range, folder)) ?? []
  return new Map(Object.entries(Object(paths)).map(([key, value]) => [key, pathsInFields([value].flat(), folder)]))
}

/** The subpaths of a package without `exports`. Only there does TypeScript heed `typesVersions`. */
function subpathsOfFields(fields: Fields, folder: string): Map<string, Targets> {
  const [types, main] = [pathsInFields([fields.typings, fields.types], folder), pathsInFields([fields.main], folder)]
  const paths = versionedPaths(fields, folder)
  const [first = 'index'] = [...types, ...main]
  const key = keyFor(first, [...paths.keys()])
  const versioned = key ? paths.get(key)?.map((path) => path.replace('*', () => starIn(first, key) ?? '')) : []
  const unnamed = [...(versioned ?? []), ...types, ...main, 'index.d.ts']
    .flatMap(triedFor)
    .find((path) => TYPED.test(path) && isFile(join(folder, path)))
  const imported = [...pathsIn([unnamed]), ...types, ...pathsInFields([fields.module], folder), ...main]
  // A key such as `*` or `index.d.ts` redirects files, and offers no entry.
  const others = [...paths].filter(([one]) => one !== key && !/^[*.]$/.test(one) && !SCRIPT.test(one))
  return new Map([
    [
      '.',
      { imported: imported.length > 0 ? imported : ['index.js'], development: pathsInFields([fields.source], folder) },
    ],
    ...others.map(([one, targets]): [string, Targets] => [
      `./${posix.normalize(one)}`,
      { imported: targets, development: [] },
    ]),
  ])
}

function subpathsOf(fields: Fields, folder: string): Map<string, Targets> {
  const { exports, source } = fields
  if (exports === undefined || exports === null) return subpathsOfFields(fields, folder)
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'))
  const values: Fields = hasSubpaths ? exports : { '.': exports }
  const keys = Object.keys(values)
  // A whole folder such as "./lib/" is there for an old Node, if a pattern offers the same. "./" offers no entry.
  const isForOldNode = (key: string): boolean => key === './' || (key.endsWith('/') && keys.includes(`${key}*`))
  const subpaths = keys.filter((key) => key.startsWith('.') && !isForOldNode(key))
  return new Map(
    subpaths.map((subpath): [string, Targets] => {
      const imported = keyRejection(subpath, keys) ?? importedTargets(values[subpath], folder)
      if (!Array.isArray(imported)) return [subpath, { imported: [], development: [], rejection: imported }]
      const development = pathsIn([...developmentTargets(values[subpath]), subpath === '.' && source])
      return [subpath, { imported: pathsIn(imported), development }]
    }),
  )
}

/** The fields of a JSON file. Nothing if there is no such file, and the cause if it cannot be read. */
export function readFields(
  file: string,
  tracker: Pick<Tracker, 'read'>,
): { fields: Fields } | { problem: string } | undefined {
  const reading = tracker.read(file)
  if ('problem' in reading) return reading.missing ? undefined : reading
  const { text = '', warning } = decode(reading.bytes) ?? {}
  try {
    const fields: unknown = JSON.parse(text)
    return isRecord(fields) ? { fields } : { problem: 'it holds no object' }
  } catch (error) {
    // In Shift JIS, the second byte of a letter may be a backslash.
    return { problem: warning ? `line ${warning.line} is not UTF-8, so save the file as UTF-8` : causeOf(error) }
  }
}

/** Before `exports`, a package offered `name/part` by a folder `part` whose own package.json has that name. */
function subpathsOfFolders(fields: Fields, folder: string, tracker: Tracker): [string, Targets][] {
  const inner = fields.exports || !isInstalled(folder) ? [] : readdirSync(folder).sort()
  return inner.flatMap((part): [string, Targets][] => {
    const read = isFile(join(folder, part, 'package.json')) && readFields(join(folder, part, 'package.json'), tracker)
    if (!read || 'problem' in read || read.fields.name !== `${fields.name}/${part}`) return []
    const { imported = [] } = subpathsOfFields(read.fields, join(folder, part)).get('.') ?? {}
    return [[`./${part}`, { imported: imported.map((path) => posix.join(part, path)), development: [] }]]
  })
}

/** Reads the package.json in a folder. Nothing if there is none, and the cause if it cannot be read. */
export function readPackage(folder: string, tracker: Tracker): Package | { problem: string } | undefined {
  const read = readFields(join(folder, 'package.json'), tracker)
  if (!read || 'problem' in read) return read
  const { fields } = read
  const published: Fields = isInstalled(folder) ? fields : { ...fields, ...Object(fields.publishConfig) }
  const localSubpaths = subpathsOf(fields, folder)
  const subpaths = [...subpathsOf(published, folder)].map(([subpath, targets]): [string, Targets] => {
    const local = localSubpaths.get(subpath)
    return [
      subpath,
      { ...targets, development: [...(local?.development ?? []), ...(local?.imported ?? []), ...targets.development] },
    ]
  })
  const { bin, exports, types, typings, source, module, main } = published
  const commands = pathsInFields(isRecord(bin) ? Object.values(bin) : [bin], folder)
  const named = pathsInFields([types, typings, source, module, main], folder).filter((path) => !commands.includes(path))
  const hasIndex = ['index.js', 'index.d.ts'].some((one) => !commands.includes(one) && isFile(join(folder, one)))
  return {
    folder,
    name: typeof fields.name === 'string' && fields.name ? fields.name : basename(folder),
    hasName: Boolean(fields.name),
    isPrivate: fields.private === true || fields.private === 'true',
    offersNothing: !exports && named.length === 0 && !hasIndex,
    isProgram: Boolean(bin) || ['index.html', 'public/index.html'].some((page) => isFile(join(folder, page))),
    types: pathsInFields([typings, types], folder),
    scripts: new Map(Object.entries(Object(fields.scripts)).map(([name, command]) => [name, String(command)])),
    subpaths: new Map([...subpaths, ...subpathsOfFolders(fields, folder, tracker)]),
    localSubpaths,
  }
}
