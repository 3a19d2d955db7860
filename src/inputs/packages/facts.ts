import { dirname, join } from 'node:path'
import { joinPaths } from '../../base/paths'
import { isInside } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { readFields } from './package-json'

export interface Repository {
  url: string
  /** A folder on this disk, and its path in the repository. */
  folder: string
  directory: string
}

export interface PackageFacts {
  name?: string
  /** Absent for the placeholder `0.0.0`. */
  version?: string
  isPrivate?: boolean
  description?: string
  repository?: Repository
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** What the nearest package.json at or above a folder says. */
export function packageFacts(start: string, tracker: Tracker): PackageFacts {
  for (let folder = start; ; folder = dirname(folder)) {
    const read = readFields(join(folder, 'package.json'), tracker)
    // The bundler reports a broken package.json; the docs only lose their defaults.
    if (read && 'problem' in read) return {}
    if (read) {
      const { name, version, description, repository } = read.fields
      const fields: Record<string, unknown> = Object(repository)
      const url = textOf(repository) ?? textOf(fields.url)
      const directory = joinPaths(textOf(fields.directory) ?? '')
      return {
        name: textOf(name),
        version: textOf(version)?.replace(/^0\.0\.0(?:-.*)?$/, '') || undefined,
        isPrivate: read.fields.private === true,
        description: textOf(description),
        repository: url ? { url, folder, directory } : undefined,
      }
    }
    if (folder === dirname(folder)) return {}
  }
}

/** The repository that holds a file. A monorepo often names it only in its packages, and often without `directory`. */
export function repositoryOf(file: string, root: string, tracker: Tracker): Repository | undefined {
  const [ofRoot, own] = [root, dirname(file)].map((folder) => packageFacts(folder, tracker).repository)
  if (!isInside(root, file) || file.slice(root.length).split(/[\\/]/).includes('node_modules')) return own ?? ofRoot
  return ofRoot ?? (own && !own.directory ? { ...own, folder: root } : own)
}
