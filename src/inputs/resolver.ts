import { existsSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { basename, dirname, join, sep } from 'node:path'
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver'
import { isInside, relativePath } from '../disk/locations'
import { type Reading, readOnce } from '../disk/reading'
import { withLenientReading } from './packages/lenient-resolver'
import { kitPaths } from './packages/svelte-config'

const require = createRequire(import.meta.url)

const OPTIONS: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts'],
  // TypeScript imports `a.ts` as `a.js`.
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs', '.d.mts'],
    '.cjs': ['.cts', '.cjs', '.d.cts'],
  },
  conditionNames: ['import', 'module', 'require', 'node'],
  mainFields: ['module', 'main'],
  nodePath: false,
}

/** The files that a specifier names. Both are absent for a built-in module, and for one that is not found. */
export interface ResolvedFiles {
  file?: string
  /** The file that TypeScript would read in its place, if that is another. */
  types?: string
}

/** Resolves specifiers as Node and TypeScript do. It remembers what it has seen of the disk, so make one for each build. */
export interface Resolver {
  resolve(specifier: string, importer: string): ResolvedFiles
  /** The files whose content has decided an answer, or would if they existed. */
  configFiles: ReadonlySet<string>
  /** Why a tsconfig was not used, if one could not be. */
  problems: ReadonlySet<string>
}

/** The library's message about a tsconfig has absolute paths and a dump of its own data. This gives the file and the cause. */
function problemOf({ message }: Error, root: string): string {
  const [, file, cause] = /JSONError \{ path: "(.*)", message: "(.*)", line/s.exec(message) ?? []
  const unescaped = (text: string): string => text.replace(/\\(["\\])/g, '$1')
  if (file && cause) return `${relativePath(root, unescaped(file))}: ${unescaped(cause)}`
  const local = unescaped(message.replace(/^Failed to find tsconfig for .*?: /s, '')).replaceAll(join(root, sep), '')
  return local.replaceAll(sep, '/')
}

/** What `paths` in the form of a tsconfig's make of a specifier. The longest pattern that fits wins. */
function aliased(specifier: string, paths: Record<string, string[]>): string | undefined {
  if (Object.hasOwn(paths, specifier)) return paths[specifier]?.[0]
  const [pattern] = Object.keys(paths)
    .filter((one) => one.endsWith('*') && specifier.startsWith(one.slice(0, -1)))
    .sort((a, b) => b.length - a.length)
  return pattern && paths[pattern]?.[0]?.replace(/\*$/, () => specifier.slice(pattern.length - 1))
}

/** `root` is as far up as new config files are looked out for. The resolver's library loads on first use. */
export function createResolver(root: string): Resolver {
  const configFiles = new Set<string>()
  const problems = new Set<string>()
  const byFolder = new Map<string, ResolverFactory>()
  const kitPathsByFolder = new Map<string, Record<string, string[]>>()
  let factories: { plain: ResolverFactory; configured: ResolverFactory } | undefined

  /** A tsconfig that cannot be read would fail every specifier, so the files below it do without. */
  function factoryFor(importer: string): ResolverFactory {
    if (!factories) {
      const { ResolverFactory: Factory } = require('oxc-resolver') as typeof import('oxc-resolver')
      factories = { plain: new Factory(OPTIONS), configured: new Factory({ ...OPTIONS, tsconfig: 'auto' }) }
    }
    for (let folder = dirname(importer); isInside(root, folder); folder = dirname(folder)) {
      for (const name of ['tsconfig.json', 'jsconfig.json', 'package.json']) configFiles.add(join(folder, name))
      if (folder === dirname(folder)) break
    }
    try {
      for (const file of factories.configured.findTsconfigSync(importer)?.tsconfigFilePaths ?? []) configFiles.add(file)
      return factories.configured
    } catch (error) {
      problems.add(problemOf(error as Error, root))
      return factories.plain
    }
  }

  function fileOf({ path, packageJsonPath }: ResolveResult): string | undefined {
    if (packageJsonPath && !packageJsonPath.includes('node_modules')) configFiles.add(packageJsonPath)
    return path
  }

  function read(file: string): Reading {
    configFiles.add(file)
    return readOnce(file)
  }

  /** SvelteKit's aliases in the package that holds a folder. */
  function kitPathsAt(folder: string): Record<string, string[]> {
    if (!isInside(root, folder) || folder === dirname(folder) || basename(folder) === 'node_modules') return {}
    const paths =
      kitPathsByFolder.get(folder) ??
      (existsSync(join(folder, 'package.json')) ? kitPaths(folder, { read }) : kitPathsAt(dirname(folder)))
    kitPathsByFolder.set(folder, paths)
    return paths
  }

  function filesOf(specifier: string, importer: string, factory: ResolverFactory): ResolvedFiles {
    const finder = withLenientReading(factory, OPTIONS)
    const file = fileOf(finder.resolveFileSync(importer, specifier))
    if (file && !/\.[cm]?jsx?$/.test(file)) return { file }
    const types = fileOf(finder.resolveDtsSync(importer, specifier))
    return file && types !== file ? { file, types } : { file: file ?? types }
  }

  return {
    configFiles,
    problems,
    resolve(specifier, importer) {
      if (specifier.includes('\0') || (specifier.startsWith('node:') && isBuiltin(specifier))) return {}
      const factory = byFolder.get(dirname(importer)) ?? factoryFor(importer)
      byFolder.set(dirname(importer), factory)
      const found = filesOf(specifier, importer, factory)
      const target = found.file ? undefined : aliased(specifier, kitPathsAt(dirname(importer)))
      return target ? filesOf(target, importer, factory) : found
    },
  }
}
