import { dirname } from 'node:path'
import { hasScripts } from '../../dialects/table'
import { readOnce, textIn } from '../../disk/reading'
import { createResolver } from '../../inputs/resolver'
import { languageOf } from '../../source/languages'
import { bindingsOf, type ModuleRecord } from '../../surface/graph/record'
import { readRecord } from '../../surface/graph/record-of'
import type { Instance } from './instance'

/** A file that a crawl has reached. One that is no script has no record and no imports. */
export interface Crawled {
  text: string
  record?: ModuleRecord
  /** The project's files that it loads when it runs, by specifier. */
  targets: Map<string, string>
}

/** Gives every file that some files lead to. `resolve` may know aliases that the tsconfig does not. */
export type Crawl = (
  starts: string[],
  resolve?: (specifier: string, importer: string) => string | undefined,
) => Map<string, Crawled>

/**
 * Follows imports by reading the files, where a bundler does not show its modules: in Turbopack, behind a module that is
 * compiled lazily, and on a dev server that has no module graph. It does not enter packages.
 */
export function createCrawl(instance: Instance): Crawl {
  let last = new Map<string, Crawled>()
  return (starts, resolveAlias) => {
    const { root, selector, settings } = instance
    const resolver = createResolver(root)
    const crawled = new Map<string, Crawled>()
    const files = new Set(starts)
    for (const file of files) {
      const language = languageOf(file, settings.languages)
      const reading = language && hasScripts(language) ? readOnce(file) : undefined
      const text = textIn(reading) ?? ''
      const record =
        last.get(file)?.text === text
          ? last.get(file)?.record
          : language && text
            ? readRecord(file, text, language)
            : undefined
      const specifiers = record
        ? [...bindingsOf(record).flatMap(({ from, isType }) => (isType ? [] : from)), ...record.loads]
        : []
      const targets = new Map<string, string>()
      for (const specifier of specifiers) {
        const found = resolver.resolve(resolveAlias?.(specifier, file) ?? specifier, file).file
        const place = found ? selector.locate(found) : undefined
        if (place && !selector.isPackage(place)) targets.set(specifier, place.file)
      }
      crawled.set(file, { text, record, targets })
      for (const imported of targets.values()) files.add(imported)
    }
    last = crawled
    return crawled
  }
}

export const foldersOf = (files: Iterable<string>): string[] => [...new Set([...files].map(dirname))]
