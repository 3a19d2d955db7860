import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { withSlashes } from '../../disk/locations'
import type { Compiler, OnLookup } from './compiler'
import { inProcessCompiler, type Library } from './in-process'
import { type AstModule, type FsModule, nativeCompiler, type SyncModule } from './native'

/** A folder and those above it, the nearest first. */
export function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))]
}

/** The package.json of the TypeScript that a folder's code would import. One that is installed globally does not count. */
export function findTypeScript(folder: string, onLookup: OnLookup): string | undefined {
  const manifest = 'typescript/package.json'
  if (!process.versions.pnp)
    return foldersFrom(folder)
      .map((one) => join(one, 'node_modules', manifest))
      .find((file) => {
        onLookup('content', file)
        return existsSync(file)
      })
  try {
    return createRequire(join(folder, 'package.json')).resolve(manifest)
  } catch {
    return undefined
  }
}

export const versionIn = (manifest: string): string =>
  (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version

async function start(manifest: string, folder: string, onLookup: OnLookup): Promise<Compiler> {
  const require = createRequire(join(folder, 'package.json'))
  const version = versionIn(manifest)
  const major = Number.parseInt(version, 10)
  if (major === 5 || major === 6) return inProcessCompiler(require('typescript') as Library, folder, onLookup)
  if (major < 5 || version.startsWith('7.0.')) throw new Error(`version ${version} is not 5, 6, or 7.1 and later`)
  const load = (name: string): Promise<unknown> => import(pathToFileURL(require.resolve(name)).href)
  const modules = await Promise.all(['typescript/sync', 'typescript/ast', 'typescript/fs'].map(load))
  return nativeCompiler(modules as [SyncModule, AstModule, FsModule], folder, onLookup)
}

/** Starts the TypeScript that `findTypeScript` found from `folder`. It gets every path with forward slashes, as it expects. */
export async function loadCompiler(manifest: string, folder: string, onLookup: OnLookup): Promise<Compiler> {
  const compiler = await start(manifest, withSlashes(folder), onLookup)
  return {
    ...compiler,
    readConfig: (file) => compiler.readConfig(withSlashes(file)),
    open(roots, options, texts) {
      const program = compiler.open(roots.map(withSlashes), options, texts)
      return { ...program, sourceOf: (file) => program.sourceOf(withSlashes(file)) }
    },
  }
}
