import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isRecord } from '../base/plain-data'
import type { Snapshot } from '../changes/declared'
import { commitOf, withFolderAt } from '../disk/git-tree'
import { isInside, relativePath, shownPath } from '../disk/locations'
import { readOnce } from '../disk/reading'
import { CorndogError, causeOf, type Diagnostic, formatDiagnostic, quote } from '../model/diagnostic'
import type { Settings } from '../options'
import { HEADER, type JsonIndex, type JsonPage } from '../render/json'
import { decode } from '../source/decode'
import { hiddenInSnapshot } from './hiding'

/** Builds a site in memory, and gives its files and its errors. */
export type BuildJson = (
  settings: Settings,
  root: string,
) => Promise<{
  files: ReadonlyMap<string, Uint8Array>
  errors: Diagnostic[]
}>

/** The settings that decide what the API is, with a site of JSON alone in place of all that decides how it looks. */
export function forSnapshot(settings: Settings): Settings {
  const { entries, include, exclude, dialects, capture, blankLineHeaders, languages, encoding, types, tags, hide } =
    settings
  return {
    ...{ include, exclude, capture, blankLineHeaders, languages, encoding, types, tags, hide },
    dialects: entries.length > 0 ? dialects : [...new Set([...dialects, 'jsdoc' as const])],
    entries: entries.length > 0 ? entries : [{ path: '.' }],
    ...{ formats: ['json'], outDir: 'docs', html: 'sanitize', redirects: false, strip: false, strict: false },
    ...{ sources: [], extraCss: [], scripts: [], uncheckedLinks: [], sourcePages: false, description: ' ' },
  }
}

/** Reads a JSON site through a function that gives each of its files, and the name for that file in a message. */
export function snapshotOf(
  bytesAt: (path: string) => Uint8Array | undefined,
  shown: (path: string) => string,
): Snapshot {
  function read<T>(path: string, holds: (fields: Record<string, unknown>) => boolean): T {
    const broken = (cause: string, line = 1): CorndogError => new CorndogError(`${shown(path)}:${line}:1: ${cause}`)
    const bytes = bytesAt(path)
    if (!bytes) throw broken('the JSON site lacks this file')
    const text = decode(bytes)?.text ?? ''
    let fields: unknown
    try {
      fields = JSON.parse(text)
    } catch (error) {
      const position = Number(/position (\d+)/.exec(causeOf(error))?.[1] ?? 0)
      throw broken(`it is not JSON: ${causeOf(error)}`, text.slice(0, position).split('\n').length)
    }
    if (
      isRecord(fields) &&
      fields.generator === HEADER.generator &&
      typeof fields.version === 'number' &&
      fields.version > HEADER.version
    )
      throw broken(`its format has version ${fields.version}, which needs a newer unplugin-corndog`)
    if (!isRecord(fields) || fields.generator !== HEADER.generator || !holds(fields))
      throw broken('it is not a file of a JSON site')
    return fields as T
  }
  const index = read<JsonIndex>('index.json', ({ pages }) => Array.isArray(pages))
  if (!index.entries?.length)
    throw new CorndogError(`${shown('index.json')}:1:1: the site has no entries; build it with the option "entries"`)
  const ofExports = index.pages.filter(({ entry }) => entry?.export)
  const isPage = ({ document }: Record<string, unknown>): boolean =>
    isRecord(document) && Array.isArray(document.blocks)
  return { index, pages: ofExports.map(({ page }) => read<JsonPage>(`${page}.json`, isPage)) }
}

function storedAt(folder: string, { hide }: Settings): Snapshot {
  const bytesAt = (path: string): Uint8Array | undefined => {
    const reading = isInside(folder, join(folder, path)) ? readOnce(join(folder, path)) : undefined
    return reading && 'bytes' in reading ? reading.bytes : undefined
  }
  const stored = snapshotOf(bytesAt, (path) => shownPath(join(folder, path)))
  return hide ? hiddenInSnapshot(stored, hide) : stored
}

async function builtFrom(
  folder: string,
  name: string,
  settings: Settings,
  root: string,
  build: BuildJson,
): Promise<Snapshot> {
  const entries = settings.entries.map((entry) => ({
    ...entry,
    path: entry.path.startsWith('!') ? entry.path : relativePath(root, resolve(root, entry.path)) || '.',
  }))
  // A published package has its own layout, and an old commit may lack a file that is an entry now.
  const present = entries.filter(({ path }) => /[*!{]/.test(path) || existsSync(join(folder, path)))
  const own = forSnapshot({ ...settings, entries: folder === root ? entries : present })
  const { files, errors } = await build(own, folder)
  if (errors.length > 0)
    throw new CorndogError(`cannot read the API of ${name}:\n${errors.map(formatDiagnostic).join('\n')}`)
  if (!files.has('index.json')) throw new CorndogError(`${name} exports nothing`)
  return snapshotOf(
    (path) => files.get(path),
    (path) => path,
  )
}

/**
 * The API of a version, which is named by a JSON site, a package's folder or a git ref. A path starts at `base`. A ref
 * means `root` as it was then.
 */
export async function readSnapshot(
  name: string,
  base: string,
  settings: Settings,
  root: string,
  build: BuildJson,
): Promise<Snapshot> {
  const path = resolve(base, name)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (stats?.isFile() && /(?:^|[\\/])index\.json$/.test(path)) return storedAt(dirname(path), settings)
  const isPackage = ['package.json', 'pnpm-workspace.yaml'].some((file) => existsSync(join(path, file)))
  if (stats?.isDirectory() && (isPackage || path === root)) return builtFrom(path, name, settings, root, build)
  if (existsSync(join(path, 'index.json'))) return storedAt(path, settings)
  const commit = commitOf(name, root)
  if (commit) return withFolderAt(commit, root, (copy) => builtFrom(copy, name, settings, root, build))
  throw new CorndogError(
    stats
      ? `${quote(name)} is neither a package's folder nor a JSON site; name a folder that has a package.json or an index.json`
      : `${quote(name)} is no folder and no git ref; in a shallow clone, run "git fetch --tags --unshallow" first`,
  )
}
