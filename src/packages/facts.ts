import { dirname, join, posix } from 'node:path'
import { relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import { decode } from '../source/decode'

export interface PackageFacts {
  name?: string
  description?: string
  /** `directory` is the root's path in the repository, with forward slashes. */
  repository?: { url: string; directory: string }
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** What the nearest package.json at or above the root says. */
export function packageFacts(root: string, tracker: Tracker): PackageFacts {
  for (let folder = root; ; folder = dirname(folder)) {
    const reading = tracker.read(join(folder, 'package.json'))
    if ('bytes' in reading) {
      try {
        const { name, description, repository } = JSON.parse(decode(reading.bytes)?.text ?? '') as Record<
          string,
          unknown
        >
        const fields: Record<string, unknown> = Object(repository)
        const url = textOf(repository) ?? textOf(fields.url)
        const directory = posix.join('.', textOf(fields.directory) ?? '', relativePath(folder, root))
        return {
          name: textOf(name),
          description: textOf(description),
          repository: url ? { url, directory } : undefined,
        }
      } catch {
        // The bundler reports a broken package.json; the docs only lose their defaults.
        return {}
      }
    }
    if (folder === dirname(folder)) return {}
  }
}
