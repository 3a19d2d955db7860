import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { compareNaturally } from '../../base/paths'
import { isRecord } from '../../base/plain-data'
import { relativePath } from '../../disk/locations'
import { expand, isNegated } from '../../disk/patterns'
import type { Tracker } from '../../disk/tracker'
import { causeOf } from '../../model/diagnostic'
import { decode } from '../../source/decode'
import { isInstalled, readFields } from './package-json'

const require = createRequire(import.meta.url)

/** The packages that a monorepo's root lists. */
export interface Workspace {
  /** The file that lists them. */
  file: string
  /** Their folders. */
  members: string[]
  /** Where a new package could be one of them. */
  folders: string[]
  /** Why the list cannot be read. */
  problem?: { line: number; cause: string }
}

type Listing = { list: unknown } | Required<Pick<Workspace, 'problem'>>

function pnpmListing(file: string, tracker: Tracker): Listing {
  const reading = tracker.read(file)
  if ('problem' in reading)
    return reading.missing ? { list: undefined } : { problem: { line: 1, cause: reading.problem } }
  const text = decode(reading.bytes)?.text
  if (text === undefined) return { problem: { line: 1, cause: 'the file is binary, not text' } }
  const { parseDocument } = require('yaml') as typeof import('yaml')
  const document = parseDocument(text, { prettyErrors: false, logLevel: 'silent' })
  // An unquoted `!folder` is a tag in YAML, which draws only a warning, and would publish what it was meant to leave out.
  const [error] = [...document.errors, ...document.warnings]
  if (error) return { problem: { line: text.slice(0, error.pos[0]).split('\n').length, cause: causeOf(error) } }
  try {
    const settings: unknown = document.toJS()
    return { list: isRecord(settings) ? settings.packages : settings }
  } catch (cause) {
    return { problem: { line: 1, cause: causeOf(cause) } }
  }
}

function jsonListing(file: string, key: string, tracker: Tracker): Listing {
  const read = readFields(file, tracker)
  if (read && 'problem' in read) return { problem: { line: 1, cause: read.problem } }
  const list = read?.fields[key]
  return { list: isRecord(list) ? list.packages : list }
}

const LISTINGS: Record<string, (file: string, tracker: Tracker) => Listing> = {
  'pnpm-workspace.yaml': pnpmListing,
  'package.json': (file, tracker) => jsonListing(file, 'workspaces', tracker),
  'lerna.json': (file, tracker) => jsonListing(file, 'packages', tracker),
}

function membersOf(root: string, patterns: string[]): Pick<Workspace, 'members' | 'folders'> {
  const manifestOf = (pattern: string): string =>
    `${pattern.trim().replace(/^!?(?:\.?\/)*|\/+$/g, '') || '.'}/package.json`
  const picomatch = require('picomatch') as typeof import('picomatch')
  const isLeftOut = picomatch(patterns.filter(isNegated).map(manifestOf), { dot: true })
  const walks = patterns.filter((one) => !isNegated(one)).map((one) => expand(manifestOf(one), root, () => true))
  const manifests = walks.flatMap(({ files }) => files).filter((file) => !isLeftOut(relativePath(root, file)))
  return {
    members: [...new Set(manifests.sort(compareNaturally).map(dirname))].filter((folder) => folder !== root),
    folders: walks.flatMap(({ folders }) => folders),
  }
}

/** The workspace whose root is a folder. An installed package has none, though its package.json may still list one. */
export function workspaceAt(folder: string, tracker: Tracker): Workspace | undefined {
  if (isInstalled(folder)) return undefined
  for (const [name, read] of Object.entries(LISTINGS)) {
    const file = join(folder, name)
    const listing = read(file, tracker)
    if ('problem' in listing) return { file, members: [], folders: [], ...listing }
    const { list } = listing
    if (list === undefined || list === null) continue
    if (Array.isArray(list) && list.every((one) => typeof one === 'string')) return { file, ...membersOf(folder, list) }
    return { file, members: [], folders: [], problem: { line: 1, cause: 'its packages must be a list of patterns' } }
  }
  return undefined
}

/** The folders of the other packages of the workspace that a package is the root of, or belongs to. */
export function packagesBeside(own: string, tracker: Tracker): string[] {
  const beside = new Set<string>()
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder)) {
    const members = workspaceAt(folder, tracker)?.members ?? []
    if (folder === own || members.includes(own)) for (const one of [...members, folder]) beside.add(one)
    if (members.includes(own)) break
  }
  return [...beside].filter((folder) => folder !== own)
}
