import type { ViteDevServer } from 'vite'
import { remembering } from '../../base/remembering'
import type { LiveFailure, LiveResult } from '../../examples/live/builder'
import { oxcParser } from '../../source/oxc'
import { failuresOf } from './failures'
import { createRefresher } from './refresh'

interface ModuleNode {
  id: string | null
  file: string | null
}

type Resolved = { id: string } | null

/** The part of the dev server that works for browsers: Vite 5's server itself, and a later one's `client` environment. */
export interface Client {
  transformRequest(url: string): Promise<{ code: string } | null>
  reloadModule(node: ModuleNode): Promise<void>
  pluginContainer: {
    resolveId(id: string, importer?: string, options?: object): Promise<Resolved>
    load(id: string, options?: object): Promise<unknown>
  }
  moduleGraph: {
    getModuleById(id: string): ModuleNode | undefined
    invalidateModule(node: ModuleNode): void
  }
}

export const clientOf = (server: ViteDevServer): Client => (server.environments?.client ?? server) as unknown as Client

/** What a module asks of others and offers them, as a browser gets it. */
interface Links {
  /** Vite passes JavaScript on without parsing all of it. */
  error?: string
  imports: { url: string; names: string[] }[]
  exports: Set<string>
  /** The modules that it passes on with `export *`. */
  stars: string[]
}

/** Vite's own graph would not do: it also lists the files that a plugin watches, such as all that Tailwind scans. */
const linksOf = remembering(({ code }: { code: string }): Links => {
  const { module, errors } = oxcParser()('served.mjs', code)
  const nameOf = ({ kind, name }: { kind: string; name: string | null }): string[] =>
    kind === 'Default' ? ['default'] : name === null ? [] : [name]
  const exported = module.staticExports.flatMap(({ entries }) => entries)
  const lazy = module.dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start, end))
  return {
    error: errors[0]?.message,
    imports: [
      ...module.staticImports.map(({ moduleRequest, entries }) => ({
        url: moduleRequest.value,
        names: entries.flatMap(({ importName }) => nameOf(importName)),
      })),
      ...exported.flatMap(({ moduleRequest, importName }) =>
        moduleRequest ? { url: moduleRequest.value, names: nameOf(importName) } : [],
      ),
      ...lazy.flatMap((written) => /^["']([^"']+)["']$/.exec(written)?.[1] ?? []).map((url) => ({ url, names: [] })),
    ].filter(({ url }) => /^\/(?!\/)/.test(url)),
    exports: new Set(exported.flatMap(({ exportName }) => nameOf(exportName))),
    stars: exported.flatMap(({ moduleRequest, importName }) =>
      moduleRequest && importName.kind === 'AllButDefault' ? moduleRequest.value : [],
    ),
  }
})

/** Vite's client, and the packages that it has bundled ahead, whose URLs carry a version. */
const PREBUILT = /^\/@vite\/|\/deps\/[^/]+\?v=\w+$/

type Walked = Pick<LiveResult, 'loaded' | 'failures'>

/** Gives the function that asks the dev server for a module and all that it imports, as a browser would. */
export function createWalk(server: ViteDevServer, onModule: (id: string) => void): (start: string) => Promise<Walked> {
  const client = clientOf(server)
  const refresh = createRefresher((node: ModuleNode) => client.moduleGraph.invalidateModule(node))

  /** Does to the URL of an import what Vite's middlewares do to a request. */
  const requestFor = (url: string): string =>
    url
      .replace(server.config.base, (base, at) => (at === 0 ? '/' : base))
      .replace(/^\/@id\/(__x00__)?/, (_, isVirtual) => (isVirtual ? '\0' : ''))
      .replace(/(?<=[?&])(?:import|t=\d+)(?:&|$)/g, '')
      .replace(/[?&]$/, '')

  return async (start) => {
    const failures: LiveFailure[] = []
    const modules = new Map<string, { id: string; links?: Links }>()
    const seen = new Set<string>()

    async function visit(url: string): Promise<void> {
      if (seen.has(url)) return
      seen.add(url)
      // A package that is new to Vite is bundled now. Waiting for that spares the frame a load that would be out of date.
      if (PREBUILT.test(url)) return void (await client.transformRequest(url).catch(() => {}))
      const id = (await client.pluginContainer.resolveId(url).catch(() => null))?.id ?? url
      onModule(id)
      refresh(client.moduleGraph.getModuleById(id))
      const result = await client.transformRequest(url).catch((error) => {
        failures.push(...failuresOf(error).map((one) => ({ ...one, file: one.file ?? id })))
      })
      refresh(client.moduleGraph.getModuleById(id))
      const links = result ? linksOf(result) : undefined
      if (links?.error) failures.push({ message: `${links.error} in ${id}`, file: id })
      modules.set(url, { id, links })
      await Promise.all((links?.imports ?? []).map((one) => visit(requestFor(one.url))))
    }

    /** A module that was not read may export any name. */
    function mayExport(url: string, name: string, passed = new Set<string>()): boolean {
      const { links } = modules.get(requestFor(url)) ?? {}
      if (!links || links.error || links.exports.has(name)) return true
      passed.add(url)
      return name !== 'default' && links.stars.some((star) => !passed.has(star) && mayExport(star, name, passed))
    }

    await visit(start)
    // A bundler would refuse these imports. The dev server leaves them for the browser to find.
    for (const { id, links } of modules.values())
      for (const { url, names } of links?.imports ?? [])
        for (const name of names.filter((one) => !mayExport(url, one)))
          failures.push({ message: `"${name}" is not exported by "${requestFor(url).replace(/^\//, '')}"`, file: id })
    return { loaded: [...modules.values()].map(({ id }) => id), failures }
  }
}
