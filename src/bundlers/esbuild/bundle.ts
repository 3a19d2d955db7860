import { existsSync } from 'node:fs'
import { dirname, isAbsolute, resolve } from 'node:path'
import type { Loader, Metafile, PluginBuild } from 'esbuild'
import { extensionOf } from '../../base/paths'
import type { Bundle, ModuleContent } from '../../inputs/selection/bundle'
import { inputsOf } from '../shared/inputs'
import { extractModule, type Instance } from '../shared/instance'
import { observeLaterLoads } from './plugins'
import type { EsbuildResolver } from './resolver'

/** The modules of one esbuild build, and those among them that an earlier plugin loaded out of our sight. */
export type EsbuildBundle = Bundle & { unseen: string[] }

const CODE = /^(?:[jt]sx?|(?:\w+-)?css|default)$/

/** Follows what a build loads. Gives a function that turns the build's metafile into its bundle. */
export function followModules(
  instance: Instance,
  build: PluginBuild,
  resolver: EsbuildResolver,
  cwd: string,
): (metafile: Metafile) => EsbuildBundle {
  const { stdin, bundle, entryPoints } = build.initialOptions
  /** The modules that were handed over in memory, by their plain ids. Data, such as text or an image, has no content. */
  const loaded = new Map<string, { id: string; content: ModuleContent | undefined }>()

  /** esbuild names a file from the working folder and a plugin's module `namespace:path`, and appends import attributes. */
  function plainId(name: string): string {
    const [, namespace, path = ''] = /^(?:([^/\\:]{2,}):)?(.*?)(?: with \{.*\})?$/s.exec(name) ?? []
    if (path === '<stdin>') return 'virtual:stdin'
    if (!namespace || namespace === 'file') return resolve(cwd, path)
    // A path that is an id in its own right gets the page that it has in the other bundlers.
    return isAbsolute(path) || /^\0|^[\w-]+:/.test(path) ? path : `${namespace}:${path}`
  }

  const idOf = (name: string): string => loaded.get(plainId(name))?.id ?? plainId(name)

  function keep(name: string, content: ModuleContent, loader: Loader = 'js'): string {
    const plain = plainId(name)
    const needsExtension = /^(?:tsx?|jsx|css)$/.test(loader) && !extensionOf(plain) && !existsSync(plain)
    const id = needsExtension ? `${plain}.${loader}` : plain
    loaded.set(plain, { id, content: CODE.test(loader) ? content : undefined })
    return id
  }

  if (stdin) {
    const { sourcefile, resolveDir = '', contents, loader } = stdin
    keep(sourcefile ? resolve(cwd, resolveDir, sourcefile) : '<stdin>', contents, loader)
  }
  observeLaterLoads(build, async ({ namespace, path, suffix }, { contents, loader }) => {
    if (contents !== undefined) await extractModule(instance, keep(`${namespace}:${path}${suffix}`, contents, loader))
  })

  return ({ inputs }) => {
    const names = new Map(Object.keys(inputs).map((name) => [idOf(name), name]))
    const contents = new Map([...loaded.values()].map(({ id, content }) => [id, content]))
    const isUnseen = (id: string): boolean => {
      const place = contents.has(id) || id.startsWith('(disabled)') ? undefined : instance.selector.ofModule(id)
      return place !== undefined && !existsSync(place.file)
    }
    return {
      ids: [...names.keys()],
      inputs: inputsOf(entryPoints, cwd),
      unseen: [...names.keys()].filter(isUnseen),
      isUnbundled: !bundle,
      contentOf: (id) => contents.get(id),
      async resolve(specifier, importer) {
        // The metafile also calls an import external when the compiler has dropped it.
        const known = inputs[names.get(importer) ?? '']?.imports.find(
          (one) => one.original === specifier && !one.external,
        )
        if (known) return { id: idOf(known.path) }
        const resolveDir = isAbsolute(importer) ? dirname(importer) : resolve(cwd, stdin?.resolveDir ?? '')
        const found = await resolver.resolve(specifier, resolveDir)
        return found.path ? { id: found.path, isExternal: found.external } : undefined
      },
    }
  }
}
