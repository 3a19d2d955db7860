import { posix } from 'node:path'
import MagicString from 'magic-string'
import type { ViteDevServer } from 'vite'
import { isInside, relativePath, withSlashes } from '../../disk/locations'
import { type LiveBuilder, type LiveJob, SCRIPT } from '../../examples/live/builder'
import { shortHash } from '../../model/anchors'
import { encodePath } from '../../render/urls'
import { clientOf, createWalk } from './served-modules'

/** React's plugins compile components for hot updates, and expect the app's page to have set these. */
const PREAMBLE = `window.$RefreshReg$ = () => {}
window.$RefreshSig$ = () => (type) => type
window.__vite_plugin_react_preamble_installed__ = true
performance.setResourceTimingBufferSize(1e6)
`

/**
 * The entry accepts every update that reaches it, or Vite would reload the app too. A frame loads anew when one of its own
 * scripts has changed, and Vite swaps a stylesheet in place.
 */
const UPDATES = `import.meta.hot.accept()
import.meta.hot.on('vite:beforeUpdate', ({ updates }) => {
  const own = performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname)
  const isOwn = (path) => own.some((one) => one.endsWith(new URL(path, location.origin).pathname))
  if (!updates.some(({ path }) => !/\\.(?:css|less|s[ac]ss|styl)$/.test(path) && isOwn(path))) return
  location.reload()
  return new Promise(() => {})
})
`

const NOT_SERVED = "Vite's experimental.bundledDev serves only the app's own modules; turn it off, or build the site"

/** Gives the `build` of a dev server, which builds nothing: the running server hands out the examples as it does the app. */
export function serveExamples(server: ViteDevServer): LiveBuilder['build'] {
  const { root, base } = server.config
  const client = clientOf(server)
  const { pluginContainer: container, moduleGraph } = client
  /** The modules of every job so far, since an open frame may still ask for those of an earlier one. */
  const texts = new Map<string, string>()
  const reached = new Set<string>()
  let latest: Pick<LiveJob, 'aliases' | 'setup'> = { aliases: new Map() }
  const walk = createWalk(server, (id) => reached.add(id))

  /** A module in memory is asked for by its path, by its URL, or from a module beside it. */
  function inMemory(id: string, importer = ''): string | undefined {
    const [path = '', query = ''] = id.split(/(?=\?)/)
    const files = path.startsWith('.')
      ? [posix.join(importer, '..', path)]
      : [path, root + path, path.replace(/^\/@fs(?:\/(?=\w:))?/, '')]
    return files.find((file) => texts.has(file))?.concat(query)
  }

  // As hooks of the plugin, these two would be called for every module of every build, also where there is no example.
  const [resolveId, load] = [container.resolveId.bind(container), container.load.bind(container)]
  container.load = async (id, options) => {
    const code = texts.get(id)
    if (code === undefined) return load(id, options)
    // Without the text in a source map, Vite would look for it on the disk, and warn.
    return { code, map: new MagicString(code).generateMap({ source: id, includeContent: true, hires: true }) }
  }
  container.resolveId = async (id, importer, options) => {
    const own = inMemory(id, importer)
    if (own) return { id: own }
    const source = importer && reached.has(importer) && latest.aliases.get(id)
    if (!source) return resolveId(id, importer, options)
    // The app shares any other module with the examples, so there a package's name keeps the meaning that it has.
    const isOurs = texts.has(importer) || importer === withSlashes(latest.setup ?? '')
    return (!isOurs && (await resolveId(id, importer, options).catch(() => null))) || { id: withSlashes(source) }
  }

  function offer(file: string, text: string): void {
    // The same example gets other imports when its file begins to export a name that it uses.
    const outdated = texts.get(file) !== text && moduleGraph.getModuleById(file)
    texts.set(file, text)
    if (!outdated) return
    moduleGraph.invalidateModule(outdated)
    client.reloadModule(outdated).catch(() => {})
  }

  return async (job) => {
    if (server.environments?.client.config.isBundled)
      return { files: new Map(), loaded: [], failures: [{ message: NOT_SERVED }] }
    latest = job
    for (const [file, text] of job.modules) if (file !== job.entry) offer(withSlashes(file), text)
    // Each set of examples has an entry of its own, so the search for a broken one disturbs no open frame.
    const text = job.modules.get(job.entry) ?? ''
    const entry = withSlashes(job.entry).replace(/(?=\.\w+$)/, `.${shortHash(text)}`)
    offer(entry, text + UPDATES)
    const url = isInside(root, entry) ? `/${relativePath(root, entry)}` : posix.join('/@fs', entry)
    const files = new Map([[SCRIPT, Buffer.from(PREAMBLE)]])
    return { ...(await walk(url)), files, entryUrl: base + encodePath(url.slice(1)) }
  }
}
