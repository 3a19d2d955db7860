import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Compilation, Compiler, Module, NormalModule } from 'webpack'
import type { Bundle, ModuleContent } from '../../inputs/selection/bundle'
import { decodeUrl } from '../../site/page-links'
import { inputsOf } from '../shared/inputs'
import type { Instance } from '../shared/instance'
import { unstripped } from './strip'

/** unplugin gives each virtual id of other plugins an empty file, whose name is the encoded id. */
const STAND_IN = /[\\/](?:_virtual_|node_modules[\\/]\.virtual[\\/](?:\d+[\\/])?)([^\\/]+)$/

/** Under lazy compilation, a module stands in for a file until a browser asks for that. Its imports are unknown. */
const LAZY = /^lazy-compilation-proxy\|(?:.*[|!])?([^|!?]*[\\/][^|!?]*)/

function idOfResource(resource: string): string {
  const encoded = STAND_IN.exec(resource)?.[1]
  return encoded?.includes('%') ? decodeUrl(encoded) : resource
}

export function idOf(module: Module): string | undefined {
  const resource = (module as Partial<NormalModule>).resource ?? module.nameForCondition?.()
  return resource ? idOfResource(resource) : undefined
}

/** A module that is not on the disk: from the compiler's own file system, or else as its loaders left it. */
async function contentOf(
  compiler: Compiler,
  module: Module,
  id: string,
  file: string,
): Promise<ModuleContent | undefined> {
  const stored = await new Promise<ModuleContent | undefined>((resolve) => {
    if (compiler.inputFileSystem) compiler.inputFileSystem.readFile(file, (_, bytes) => resolve(bytes))
    else resolve(undefined)
  })
  return stored?.length ? stored : (unstripped.get(id) ?? module.originalSource()?.source())
}

/** The modules of a compilation of webpack or Rspack. Take it at `finishModules`: later, concatenation hides some. */
export async function bundleOf(
  instance: Instance,
  compilation: Compilation,
  modules: Iterable<Module>,
): Promise<Bundle> {
  const { compiler, moduleGraph, fileDependencies, missingDependencies } = compilation
  const ids: string[] = []
  const contents = new Map<string, ModuleContent | undefined>()
  /** Rspack's resolver does not know the specifiers that a plugin answers, but the module graph has them. */
  const byRequest = new Map<string, string>()
  const lazy: string[] = []
  const externals = new Set<string>()
  for (const module of modules) {
    const id = idOf(module)
    const { userRequest } = module as Partial<NormalModule>
    if (userRequest && module.identifier().startsWith('external ')) externals.add(userRequest)
    const awaited = LAZY.exec(module.identifier())?.[1]
    if (awaited) lazy.push(awaited)
    if (id === undefined) continue
    ids.push(id)
    const place = instance.selector.ofModule(id)
    if (!place || existsSync(place.file)) continue
    contents.set(id, await contentOf(compiler, module, id, place.file))
    for (const { dependency } of moduleGraph.getIncomingConnections(module)) {
      const { request } = (dependency ?? {}) as { request?: string }
      if (request && !request.startsWith('.')) byRequest.set(request, id)
    }
  }
  if (lazy.length > 0) ids.push(...(await import('../shared/crawl')).createCrawl(instance)(lazy).keys())

  // An entry with several files exports what the last one does.
  const entries = Object.entries(compiler.options.entry).map(([name, entry]) => [name, entry.import?.at(-1)] as const)
  const resolver = compiler.resolverFactory.get('normal', { dependencyType: 'esm' })
  // A watching compiler keeps what it knows of the disk until it sees a change, so it must watch where it has looked.
  const looked = { fileDependencies, missingDependencies }
  return {
    ids,
    inputs: inputsOf(Object.fromEntries(entries), compiler.context),
    contentOf: (id) => contents.get(id),
    async resolve(specifier, importer) {
      if (externals.has(specifier)) return { id: specifier, isExternal: true }
      const folder = dirname(instance.selector.locate(importer)?.file ?? importer)
      const resource = await new Promise<string | false | undefined>((resolve) =>
        resolver.resolve({ issuer: importer }, folder, specifier, looked, (_, result) => resolve(result)),
      )
      const id = resource ? idOfResource(resource) : byRequest.get(specifier)
      return id === undefined ? undefined : { id }
    },
  }
}
