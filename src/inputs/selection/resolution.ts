import { existsSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { folderOf, joinPaths } from '../../base/paths'
import { packageFolderOf, realPath } from '../../disk/locations'
import { walk } from '../../disk/walk'
import type { Resolution } from '../../model/resolution'
import { createResolver, type ResolvedFiles, type Resolver } from '../resolver'
import type { Bundle } from './bundle'
import type { Located } from './module-ids'
import { createScriptFinder } from './only-script'
import type { Selected } from './selection'

/** A specifier that leads outside the site's files, so that neither the bundler nor a search would see it change. */
interface Unwatched {
  specifier: string
  importer: string
  found: ResolvedFiles
}

/** The resolving of one build: by the bundler where it has an answer, and else as Node and TypeScript would. */
export interface Resolving extends Pick<Resolver, 'configFiles' | 'problems'> {
  /** The place of any path from the root. */
  placeOf(path: string): Located
  resolve(specifier: string, importer: string): Promise<Resolution>
  /** The bundled file that a specifier names, if the disk alone shows that it leads to no other. It is quick. */
  bundledFile(specifier: string, importer: string): string | undefined
  /** The folders in which a new file could change an answer, and the answers that have changed. */
  probe(): { folders: string[]; changes: string }
}

/** A name that npm would accept. An alias such as `@/a`, `~/a` or `#a` is none. */
const PACKAGE = /^(?:node:|@[\w.-]+\/|\w)/

export function createResolving(
  root: string,
  { files, entries, selector }: Selected,
  bundle: Bundle | undefined,
  isOutput: (file: string) => boolean,
): Resolving {
  const resolver = createResolver(root)
  const located = new Map(files)
  const unwatched: Unwatched[] = []
  const answers = new Map<string, Promise<Resolution>>()
  const onlyScript = createScriptFinder(root)
  let byRealPath: Map<string, Located> | undefined

  /** A search names a file through the symbolic links on its way, and a resolver without them. */
  function locate(id: string | undefined): Located | undefined {
    const place = id === undefined ? undefined : selector.locate(id)
    if (!place || files.has(place.path)) return place && files.get(place.path)
    byRealPath ??= new Map([...files.values()].map((one) => [realPath(one.file), one]))
    return byRealPath.get(place.file) ?? place
  }

  const placeOf = (path: string): Located => located.get(path) ?? { path, file: resolve(root, path) }

  async function resolveOne(specifier: string, importerPath: string): Promise<Resolution> {
    // A package's name leads to what was built from it, but the site documents its source.
    const entry = entries?.get(specifier)
    if (entry) return { kind: 'file', path: entry }
    const { file: importer, id = importer } = placeOf(importerPath)
    // From inside a dependency, the other files of that dependency are files like any other.
    const home = selector.isPackage(placeOf(importerPath)) ? packageFolderOf(realPath(importer)) : undefined
    const isOurs = (place: Located): boolean =>
      files.has(place.path) ||
      (selector.isPackage(place) ? home !== undefined && home === packageFolderOf(place.file) : !isOutput(place.file))
    // Asked about a built-in module, a bundler for the browser would warn.
    const answer = isBuiltin(specifier) ? undefined : await bundle?.resolve?.(specifier, id).catch(() => undefined)
    const found = resolver.resolve(specifier, importer)
    // For an external module, a bundler gives the specifier back in place of a file.
    const answered = answer?.isExternal ? undefined : locate(answer?.id)
    // A bundler's cache may still name a file that is gone.
    const exists = answered && (files.has(answered.path) || existsSync(answered.file))
    const places = [exists ? answered : undefined, locate(found.file)]
    // The two may choose different builds of a package. The one that the bundler has loaded is the right one.
    const place = places.find((one) => one && files.get(one.path)?.id !== undefined) ?? places[0] ?? places[1]
    if (place && !isOurs(place)) return { kind: 'package' }
    if (!isBuiltin(specifier) && !files.has(place?.path ?? '')) unwatched.push({ specifier, importer, found })
    if (!place) return { kind: PACKAGE.test(specifier) ? 'package' : 'missing' }

    const types = [locate(found.types)].find((one) => one && isOurs(one))
    for (const one of types ? [place, types] : [place]) if (!located.has(one.path)) located.set(one.path, one)
    // What a package's declarations export is what other declarations say, though they name the scripts beside those.
    if ((entries || home) && types && /\.d\.[cm]?ts$/.test(importerPath)) return { kind: 'file', path: types.path }
    return { kind: 'file', path: place.path, types: types?.path, isExternal: answer?.isExternal }
  }

  return {
    placeOf,
    configFiles: resolver.configFiles,
    problems: resolver.problems,
    resolve(specifier, importer) {
      const key = `${importer}\0${specifier}`
      const answer = answers.get(key) ?? resolveOne(specifier, importer)
      answers.set(key, answer)
      return answer
    },
    bundledFile(specifier, importer) {
      const path = /^\.\.?\//.test(specifier) ? onlyScript(joinPaths(folderOf(importer), specifier)) : undefined
      return path !== undefined && files.get(path)?.id !== undefined ? path : undefined
    },
    probe() {
      const now = createResolver(root)
      const changes = unwatched.flatMap(({ specifier, importer, found }) => {
        const current = now.resolve(specifier, importer)
        return isDeepStrictEqual(current, found) ? [] : JSON.stringify([specifier, importer, current])
      })
      // An alias can name a file anywhere. A file `a.ts` can appear beside the folder of `a/index.ts`, and replace it.
      const isAwaited = unwatched.some(({ specifier, found }) => !found.file && !specifier.startsWith('.'))
      const everywhere = isAwaited
        ? walk(root, { gitignore: true, enter: (_, folder) => !isOutput(folder), take: () => false }).folders
        : []
      const nearby = unwatched.flatMap(({ specifier, importer, found }) => {
        const target = found.file ?? resolve(importer, '..', specifier)
        return found.file ? dirname(target.replace(/[\\/]index\.[\w.]+$/, '')) : [target, dirname(target)]
      })
      return { folders: [...everywhere, ...nearby], changes: changes.join('') }
    },
  }
}
