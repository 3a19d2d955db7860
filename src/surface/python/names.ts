import { addTo } from '../../base/add-to'
import { comparePaths } from '../../base/paths'
import { isPrivate } from '../../dialects/python/visibility'
import type { Graph, Origin } from '../graph/graph'
import type { PythonProject } from '../graph/python'

/** A name that a module offers, and where it is declared. */
export interface Offer {
  name: string
  origin: Origin | undefined
}

export interface PublicNames {
  /** By the path of each public module. */
  offers: Map<string, Offer[]>
  /** By a file and a name that it declares, the dotted names that users can import it by, the best first. */
  namesOf(path: string, local: string): string[]
}

/** Whether users may import a module: no part of its name is private, and all are names. */
export const isImportable = (module: string): boolean =>
  module.split('.').every((part) => /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(part) && !isPrivate(part))

export function publicNames(paths: string[], project: PythonProject, graph: Graph): PublicNames {
  const offers = new Map<string, Offer[]>()
  const names = new Map<string, string[]>()
  for (const path of paths) {
    const module = project.nameOf(path)
    if (!isImportable(module)) continue
    const offered = [...project.offeredBy(path)].map((name) => ({ name, origin: graph.originOfExport(path, name) }))
    offers.set(path, offered)
    for (const { name, origin } of offered) {
      const isTopLevel = origin?.kind === 'declared' && !origin.local.includes('.')
      // An alias of a method, or of something outside the project, is shown as the variable that it is.
      const { path: file, name: local } = isTopLevel
        ? { path: origin.path, name: origin.local }
        : (origin?.steps.findLast((step) => project.modules.get(step.path)?.variables.has(step.name)) ?? { path, name })
      addTo(names, `${file}\0${local}`, `${module}.${name}`)
    }
  }
  return {
    offers,
    namesOf(path, local) {
      const rankOf = (name: string): number => name.split('.').length * 2 + Number(!name.endsWith(`.${local}`))
      return (names.get(`${path}\0${local}`) ?? []).toSorted((a, b) => rankOf(a) - rankOf(b) || comparePaths(a, b))
    },
  }
}
