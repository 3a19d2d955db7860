// oxc-resolver reads each package.json by itself, and refuses some that Node takes: one with a Latin-1 letter, half of a
// surrogate pair or a huge number. A specifier that fails so goes to webpack's resolver, which can be given our reading.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import type { FileSystem, ResolveOptionsOptionalFS } from 'enhanced-resolve'
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver'
import { readOnce } from '../../disk/reading'
import { readFields } from './package-json'

const require = createRequire(import.meta.url)

/** The part of oxc-resolver's factory that finds files. */
export type FileFinder = Pick<ResolverFactory, 'resolveFileSync' | 'resolveDtsSync'>

type Options = Pick<NapiResolveOptions, 'extensions' | 'extensionAlias' | 'conditionNames' | 'mainFields'>

const REFUSED = /^JSONError \{ path: ".*?package\.json"/s

const FOR_TYPES: Options = {
  extensions: ['.ts', '.tsx', '.d.ts'],
  extensionAlias: { '.js': ['.ts', '.tsx', '.d.ts'], '.mjs': ['.mts', '.d.mts'], '.cjs': ['.cts', '.d.cts'] },
  conditionNames: ['types', 'import', 'require', 'node'],
  mainFields: ['typings', 'types', 'main'],
}

/** A package.json that is no JSON at all offers nothing, but the files beside it can still import each other. */
function readJsonSync(file: string): unknown {
  const read = readFields(file, { read: readOnce })
  if (!read) throw Object.assign(new Error(`${file} does not exist`), { code: 'ENOENT' })
  return 'fields' in read ? read.fields : {}
}

/** Finds what a factory with these options finds, and also what it misses because it refuses a package.json. */
export function withLenientReading(factory: ResolverFactory, options: Options): FileFinder {
  /** The tsconfig that the factory applies to a file. The resolver reports one that cannot be read. */
  function tsconfigOf(importer: string): string | undefined {
    try {
      return factory.findTsconfigSync(importer)?.tsconfigFilePaths[0]
    } catch {
      return undefined
    }
  }

  function retried(result: ResolveResult, importer: string, specifier: string, how: Options): ResolveResult {
    if (!REFUSED.test(result.error ?? '')) return result
    const { create } = require('enhanced-resolve') as typeof import('enhanced-resolve')
    const fileSystem = { ...fs, readJsonSync } as unknown as FileSystem
    const settings: ResolveOptionsOptionalFS = {
      ...how,
      mainFields: [how.mainFields ?? []].flat(),
      fileSystem,
      tsconfig: tsconfigOf(importer) ?? false,
    }
    try {
      const found = create.sync(settings)(dirname(importer), specifier)
      // The library puts a NUL before each `#` of a path.
      return found ? { path: found.replaceAll('\0#', '#') } : result
    } catch {
      return result
    }
  }

  return {
    resolveFileSync: (importer, specifier) =>
      retried(factory.resolveFileSync(importer, specifier), importer, specifier, options),
    resolveDtsSync: (importer, specifier) =>
      retried(factory.resolveDtsSync(importer, specifier), importer, specifier, FOR_TYPES),
  }
}
