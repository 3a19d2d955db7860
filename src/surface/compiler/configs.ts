import { basename, dirname, join, resolve } from 'node:path'
import { type Reading, readOnce } from '../../disk/reading'
import { kitPaths } from '../../inputs/packages/svelte-config'
import type { Compiler, CompilerError, Config } from './compiler'
import { foldersFrom } from './load'

/** Watches a file, and says whether it can be read. */
export type Watch = (file: string) => boolean

/** A tsconfig and its place. */
export interface Found {
  file: string
  config: Config
  listed: Set<string>
}

/** The codes for a tsconfig that is missing or unreadable. Those below 2000 are syntax errors. */
const UNREADABLE = new Set([5012, 5083, 6053])

/** The error that leaves a tsconfig's options unknown. An option that this version does not have is harmless. */
export function fatalErrorOf({ errors }: Config): CompilerError | undefined {
  return errors.find(({ code }) => code < 2000 || UNREADABLE.has(code))
}

/** Finds a file's tsconfig as an editor does: the nearest that lists it, itself or through its references. */
export function createConfigFinder(compiler: Compiler, watch: Watch): (source: string) => Found | undefined {
  const known = new Map<string, Found>()

  /** SvelteKit's aliases stand in a tsconfig that it generates, so they are added while that one is missing. */
  function withKitPaths(config: Config, folder: string): Config {
    if (!fatalErrorOf(config)) return config
    const read = (file: string): Reading => (watch(file) ? readOnce(file) : { problem: 'it cannot be read' })
    const paths = { ...kitPaths(folder, { read }), ...config.options.paths }
    return { ...config, options: { ...config.options, paths } }
  }

  function read(file: string): Found | undefined {
    if (!known.has(file) && watch(file)) {
      const config = withKitPaths(compiler.readConfig(file), dirname(file))
      known.set(file, { file, config, listed: new Set(config.files.map((one) => resolve(one))) })
    }
    return known.get(file)
  }

  function listing(source: string, file: string, seen: Set<string>): Found | undefined {
    const found = seen.has(file) ? undefined : read(file)
    seen.add(file)
    if (!found || found.listed.has(source)) return found
    for (const path of found.config.references) {
      const inner = listing(source, resolve(path.endsWith('.json') ? path : join(path, 'tsconfig.json')), seen)
      if (inner) return inner
    }
    return undefined
  }

  return (source) => {
    // An installed package's declarations are for importers, who have not the options that it was built with.
    if (/[\\/]node_modules[\\/].*\.d\.[cm]?ts$/.test(source)) return undefined
    for (const folder of foldersFrom(dirname(source))) {
      if (basename(folder) === 'node_modules') break
      const nearest = read(join(folder, 'tsconfig.json')) ?? read(join(folder, 'jsconfig.json'))
      if (!nearest) continue
      const seen = new Set<string>()
      // A tsconfig may list only the entries, so a file that none lists takes the first that lists anything.
      const firstWithFiles = (): Found | undefined => [...seen].map(read).find((one) => one?.listed.size)
      return listing(source, nearest.file, seen) ?? firstWithFiles() ?? nearest
    }
    return undefined
  }
}
