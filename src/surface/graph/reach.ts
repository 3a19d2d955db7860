import type { Origin } from './graph'
import type { GraphLoader } from './load'
import { type Binding, bindingsOf, memberOf, reExportsOf, splitName } from './record'

/** The files that a site starts from, and what may join them. Paths are from the root. */
export interface ReachRequest {
  /** The files that a bundler loaded while following imports. */
  bundled: ReadonlySet<string>
  /** All the files that belong already. */
  listed: ReadonlySet<string>
  /** Those of them through which another file could join. */
  frontier: ReadonlySet<string>
  /**
   * In the client of an app that has a server too, the files of which browsers get only these declarations. A type import
   * then adds types alone: `import type { loader }` names code that only the server runs.
   */
  parts?: ReadonlyMap<string, ReadonlySet<string>>
  /** Hears of each file that such an import names, since it may take less than the file has. */
  onRefused(path: string): void
  mayJoin(path: string): boolean
  /** The words in the signatures that a page would show of some declarations of a file. */
  wordsShown(path: string, names: ReadonlySet<string>): Promise<ReadonlySet<string>>
}

/** The files that join a site: each one whole, or only the declarations of some names. */
export type Reached = Map<string, 'whole' | Set<string>>

const isType = (origin: Origin): boolean => origin.kind === 'declared' && origin.isType

/**
 * The modules that a bundler left out because nothing uses what a barrel re-exports from them, with all that they load.
 * webpack and Rspack skip such modules and the others do not, but all six are to give one site.
 */
async function skippedModules(graph: GraphLoader, { bundled, frontier, mayJoin }: ReachRequest): Promise<Set<string>> {
  const skipped = new Set<string>()
  const paths = new Set(bundled)
  for (const path of paths) {
    if (skipped.has(path)) await graph.load([path])
    const module = skipped.has(path) || frontier.has(path) ? graph.modules.get(path) : undefined
    if (!module) continue
    const bindings = skipped.has(path) ? bindingsOf(module.record) : reExportsOf(module.record)
    const running = bindings.filter((binding) => !binding.isType && !isType(graph.originOfBinding(path, binding)))
    for (const specifier of [...running.map(({ from }) => from), ...(skipped.has(path) ? module.record.loads : [])]) {
      const target = module.resolutions.get(specifier)
      if (target?.kind !== 'file' || target.isExternal || paths.has(target.path) || !mayJoin(target.path)) continue
      paths.add(target.path)
      skipped.add(target.path)
    }
  }
  return skipped
}

/**
 * Finds what belongs to a site though no bundler lists it. A file that only type imports reach joins whole if it holds
 * only types, and the app has no server. From any other, just the imported declarations join: a client that takes one type from a server module
 * must not publish the server's docs.
 */
export async function reach(graph: GraphLoader, request: ReachRequest): Promise<Reached> {
  const { listed, frontier, parts, mayJoin, wordsShown } = request
  await graph.load(frontier)
  const skipped = [...(parts ? [] : await skippedModules(graph, request))].filter((path) => !listed.has(path))
  const reached: Reached = new Map(skipped.map((path) => [path, 'whole']))
  const pending = new Set([...[...listed].filter((path) => frontier.has(path)), ...skipped])
  for (const [path, names] of parts ?? []) {
    reached.set(path, new Set(names))
    pending.add(path)
  }
  const isOpen = (path: string): boolean => !listed.has(path) && reached.get(path) !== 'whole' && mayJoin(path)

  /** What a binding takes from its module, name by name. */
  function originsOf(path: string, binding: Binding): Origin[] {
    const origin = graph.originOfBinding(path, binding)
    if (origin.kind !== 'module' || binding.imported !== '*') return [origin]
    return graph.exportsOf(origin.path).map((name) => graph.originOfBinding(path, memberOf(binding, name)))
  }

  const verdicts = new Map<string, boolean>()
  function holdsOnlyTypes(path: string): boolean {
    const record = graph.modules.get(path)?.record
    if (!record || record.hasValues) return false
    const verdict =
      verdicts.get(path) ?? reExportsOf(record).every((one) => one.isType || originsOf(path, one).every(isType))
    verdicts.set(path, verdict)
    return verdict
  }

  function join(path: string, name?: string): void {
    if (!isOpen(path)) return
    const names = reached.get(path)
    if (parts) request.onRefused(path)
    // No build holds a file of types, so nothing shows that it is not the server's.
    if (!parts && holdsOnlyTypes(path)) reached.set(path, 'whole')
    else if (name === undefined || (names instanceof Set && names.has(name))) return
    else reached.set(path, (names instanceof Set ? names : new Set<string>()).add(name))
    pending.add(path)
  }

  function follow(path: string, binding: Binding, origins: Origin[]): void {
    const target = graph.modules.get(path)?.resolutions.get(binding.from)
    // A workspace package that the bundler leaves out is a dependency like any other.
    if (target?.kind !== 'file' || (target.isExternal && target.path.startsWith('../'))) return
    join(target.types ?? target.path)
    for (const origin of origins) {
      for (const step of origin.steps) join(step.path)
      if (origin.kind !== 'declared') continue
      join(origin.path, origin.isType || !parts ? splitName(origin.local)[0] : undefined)
    }
  }

  for (const path of pending) {
    // A file comes round again when more of its declarations join.
    pending.delete(path)
    await graph.load([path])
    const record = graph.modules.get(path)?.record
    if (!record) continue
    const names = reached.get(path)
    const words = names instanceof Set ? await wordsShown(path, names) : undefined
    const isShown = (name: string): boolean => !words || words.has(name)
    for (const [name, { isType }] of parts && (parts.has(path) || holdsOnlyTypes(path)) ? record.declared : [])
      if (isType && isShown(name)) join(path, name)
    const used = [...record.imports].flatMap(([name, binding]) => (isShown(name) ? binding : []))
    for (const binding of [...used, ...record.typeUses.filter(({ imported }) => isShown(splitName(imported)[0]))]) {
      const origin = graph.originOfBinding(path, binding)
      if (binding.isType || isType(origin)) follow(path, binding, [origin])
    }
    for (const binding of words ? [] : reExportsOf(record)) {
      // A file that belongs already gets its own turn.
      const target = graph.modules.get(path)?.resolutions.get(binding.from)
      if (target?.kind === 'file' && listed.has(target.path) && !target.types) continue
      const origins = originsOf(path, binding)
      const types = binding.imported === '*' ? origins.filter(isType) : origins
      if (binding.isType || origins.every(isType)) follow(path, binding, types)
    }
  }
  return reached
}
