import type { Resolution } from '../../model/resolution'
import { type Binding, joinName, type ModuleRecord, memberOf, splitName } from './record'

/** A script in the graph, with the place that each of its specifiers leads to. */
export interface GraphModule {
  record: ModuleRecord
  resolutions: ReadonlyMap<string, Resolution>
}

/** A name in a file. It is dotted for a member, as in `Tank.fill`. */
export interface Step {
  path: string
  name: string
}

/** Where a name comes from. `steps` are the exports that it passes through, the declaring file's last. */
export type Origin = { steps: Step[] } & (
  | { kind: 'declared'; path: string; local: string; isType: boolean }
  | { kind: 'module'; path: string }
  | { kind: 'package'; from: string; name: string }
  /** A module uses the name, and neither imports nor declares it. */
  | { kind: 'global' }
  /** The name is imported, but its file does not exist, the file at `path` lacks it, or the exports form a circle. */
  | { kind: 'missing'; path?: string }
)

/** The imports and exports of a project's scripts. */
export interface Graph {
  modules: ReadonlyMap<string, GraphModule>
  /**
   * Says where a name that a file uses is declared. The name may be dotted, or be written `import('./a').B`. There is
   * no answer for a file without imports and exports.
   */
  originOf(path: string, name: string): Origin | undefined
  /** The same for a name that a file exports. */
  originOfExport(path: string, name: string): Origin | undefined
  /** The same for one of a file's imports or re-exports. */
  originOfBinding(path: string, binding: Binding): Origin
  /** Every name that a file exports, with those that `export *` passes on. */
  exportsOf(path: string): string[]
}

/** The names that a module gets by `export *`, each with the file that exports it by name. */
interface Starred {
  names: Map<string, string>
  /** A package whose exports it passes on too. */
  package?: string
}

/**
 * A graph never changes once it has answered for a file, so load all that the file's names lead to first. With
 * `prefersTypes`, an import leads to the declaration file of a script that has one.
 */
export function createGraph(modules: ReadonlyMap<string, GraphModule>, prefersTypes = false): Graph {
  const starred = new Map<string, Starred>()
  const filesOf = (resolution: Resolution | undefined): string[] =>
    resolution?.kind === 'file'
      ? [(prefersTypes && resolution.types) || resolution.path, ...(resolution.types ? [resolution.types] : [])]
      : []

  function starredBy(start: string): Starred {
    const found: Starred = starred.get(start) ?? { names: new Map() }
    if (starred.has(start)) return found
    starred.set(start, found)
    // A set visits what is added to it while it is read, and each file once, so a cycle ends.
    const paths = new Set([start])
    for (const path of paths) {
      const module = modules.get(path)
      for (const name of path === start ? [] : (module?.record.exports.keys() ?? []))
        if (name !== 'default' && !found.names.has(name)) found.names.set(name, path)
      for (const { from } of module?.record.stars ?? []) {
        const resolution = module?.resolutions.get(from)
        if (resolution?.kind === 'package') found.package ??= from
        for (const file of filesOf(resolution)) paths.add(file)
      }
    }
    return found
  }

  const exporterOf = (path: string, name: string): string | undefined =>
    modules.get(path)?.record.exports.has(name) ? path : starredBy(path).names.get(name)

  /** Takes one step: from a binding to the export that it names. Gives what that export stands for, or the end. */
  function step(path: string, { from, imported }: Binding, steps: Step[]): Origin | [string, Binding | string] {
    const resolution = modules.get(path)?.resolutions.get(from)
    if (resolution?.kind === 'package') return { kind: 'package', from, name: imported, steps }
    if (resolution?.kind !== 'file') return { kind: 'missing', steps }
    const [file = resolution.path] = filesOf(resolution)
    const { isAssigned = false } = modules.get(file)?.record ?? {}
    if (imported === '*' && !isAssigned) return { kind: 'module', path: file, steps }

    const [head, rest] = splitName(imported === '*' ? 'default' : imported)
    const exporter = filesOf(resolution)
      .map((one) => exporterOf(one, head))
      .find((one) => one !== undefined)
    const target = exporter === undefined ? undefined : modules.get(exporter)?.record.exports.get(head)
    if (exporter !== undefined && target !== undefined) {
      steps.push({ path: exporter, name: joinName(head, rest) })
      return [exporter, typeof target === 'string' ? joinName(target, rest) : memberOf(target, rest)]
    }
    // CommonJS: a default import of plain exports is the module, and a named import of an assigned value is its member.
    const again = (name: string): [string, Binding] => [path, { from, imported: name, isType: false }]
    if (head === 'default') return rest ? again(rest) : { kind: 'module', path: file, steps }
    if (isAssigned) return again(`default.${imported}`)
    const starredPackage = starredBy(file).package
    if (starredPackage) return { kind: 'package', from: starredPackage, name: imported, steps }
    return { kind: 'missing', path: file, steps }
  }

  /** Resolves a name within one file: to the binding that imports it, or to the end. */
  function lookUp(path: string, name: string, steps: Step[]): Origin | [string, Binding] {
    const record = modules.get(path)?.record
    const [head, rest] = splitName(name)
    const binding = record?.imports.get(head)
    if (binding) return [path, memberOf(binding, rest)]
    const declared = record?.declared.get(head)
    if (!declared) return { kind: steps.length > 0 ? 'missing' : 'global', steps }
    if (steps.length === 0 && declared.exportedAs) steps.push({ path, name: joinName(declared.exportedAs, rest) })
    return { kind: 'declared', path, local: name, isType: declared.isType, steps }
  }

  function trace(start: string, first: Binding | string, steps: Step[] = []): Origin {
    const seen = new Set<string>()
    let next: Origin | [string, Binding | string] = [start, first]
    while (Array.isArray(next)) {
      const [path, target]: [string, Binding | string] = next
      const name = typeof target === 'string' ? target : target.imported
      const key = `${path}\0${typeof target === 'string' ? '' : target.from}\0${name}`
      // A circle either comes back to the same name, or makes the name longer on each round.
      if (seen.has(key) || name.length > 1000) return { kind: 'missing', steps }
      seen.add(key)
      next = typeof target === 'string' ? lookUp(path, target, steps) : step(path, target, steps)
    }
    return next
  }

  return {
    modules,
    originOf(path, name) {
      const record = modules.get(path)?.record
      const [, from, imported] = /^import\(['"](.+)['"]\)\.(.+)$/.exec(name) ?? []
      if (record && from && imported) return trace(path, { from, imported, isType: true })
      return record?.isModule || record?.imports.has(splitName(name)[0]) ? trace(path, name) : undefined
    },
    originOfExport(path, name) {
      const exporter = exporterOf(path, name)
      const target = exporter === undefined ? undefined : modules.get(exporter)?.record.exports.get(name)
      return exporter === undefined || !target ? undefined : trace(exporter, target, [{ path: exporter, name }])
    },
    originOfBinding: (path, binding) => trace(path, binding),
    exportsOf: (path) => [
      ...new Set([...(modules.get(path)?.record.exports.keys() ?? []), ...starredBy(path).names.keys()]),
    ],
  }
}
