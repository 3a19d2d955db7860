import type { Extraction } from '../extraction/extraction'
import type { Origin } from '../graph/graph'
import type { GraphLoader } from '../graph/load'
import type { SymbolBlock } from '../model/document'
import { symbolsNamed } from './symbols'

/** What following exports needs of a project. */
export interface ApiReader {
  graph: GraphLoader
  /** Gives nothing for a file that `include` or `exclude` leaves out. */
  extractionOf(path: string): Promise<Extraction | undefined>
}

/** A declaration that can be shown: its file, its name in the code, and the name that its symbols have. */
export interface ShownDeclaration {
  path: string
  local: string
  symbolName: string
}

/** A public export of a module. */
export interface Exported {
  name: string
  origin: Origin
  /** Absent for a namespace of a module, and for what a package or a file in another language provides. */
  declared?: ShownDeclaration
  /** The comments on the re-exports that lead to it. */
  notes: SymbolBlock[]
  /** It can only be imported as a type. */
  isType: boolean
}

/** Finds the symbols behind an origin. A single-file component is its file's default export. */
export async function declaredAt(origin: Origin, { extractionOf }: ApiReader): Promise<ShownDeclaration | undefined> {
  const isComponent = origin.kind === 'module' && /\.(?:vue|svelte)$/.test(origin.path)
  const last = origin.steps.at(-1)
  // An export such as `exports.pi = Math.PI` is declared by the statement that exports it.
  const path =
    origin.kind === 'declared' || isComponent ? origin.path : origin.kind === 'missing' ? last?.path : undefined
  if (path === undefined) return undefined
  const local = origin.kind === 'declared' ? origin.local : isComponent ? 'default' : `exports:${last?.name}`
  const { document } = (await extractionOf(path)) ?? {}
  const names = [...(last?.path === path ? [last.name] : []), local]
  const found = names.map((name) => symbolsNamed(document, name)).find(({ symbols }) => symbols.length > 0)
  return found && { path, local, symbolName: found.name }
}

/** The files whose exports a module passes on, and the packages. An `export *` that is marked internal does not count. */
export async function starsOf(
  start: string,
  { graph, extractionOf }: ApiReader,
): Promise<{ files: Set<string>; packages: Set<string> }> {
  const stars = { files: new Set([start]), packages: new Set<string>() }
  for (const path of stars.files) {
    const module = graph.modules.get(path)
    const { hidden } = (await extractionOf(path)) ?? {}
    for (const { from } of module?.record.stars.filter((star) => !hidden?.has(`* ${star.from}`)) ?? []) {
      const target = module?.resolutions.get(from)
      if (target?.kind === 'package') stars.packages.add(from)
      else if (target?.kind === 'file') stars.files.add(target.path).add(target.types ?? target.path)
    }
  }
  return stars
}

async function exportOf(name: string, origin: Origin, reader: ApiReader): Promise<Exported | undefined> {
  const declared = await declaredAt(origin, reader)
  const notes: SymbolBlock[] = []
  let isType = origin.kind === 'declared' && origin.isType
  for (const step of origin.steps) {
    const extraction = await reader.extractionOf(step.path)
    const { name: own, symbols } = symbolsNamed(extraction?.document, step.name)
    if (symbols.length === 0 && (extraction?.hidden?.has(own) || extraction?.hidden?.has('*'))) return undefined
    if (step.path !== declared?.path) notes.push(...symbols.slice(0, 1))
    const target = reader.graph.modules.get(step.path)?.record.exports.get(step.name)
    isType ||= typeof target === 'object' && target.isType
  }
  const isLeftOut =
    (origin.kind === 'declared' || origin.kind === 'module') && !(await reader.extractionOf(origin.path))
  return isLeftOut ? undefined : { name, origin, declared, notes, isType }
}

/** What a module exports, without what a comment hides on the way or the options leave out. */
export async function publicExportsOf(path: string, reader: ApiReader): Promise<Exported[]> {
  await reader.graph.load([path])
  const { files } = await starsOf(path, reader)
  const exports: Exported[] = []
  for (const name of reader.graph.exportsOf(path)) {
    const origin = reader.graph.originOfExport(path, name)
    const one = origin && files.has(origin.steps[0]?.path ?? '') && (await exportOf(name, origin, reader))
    if (one) exports.push(one)
  }
  return exports
}
