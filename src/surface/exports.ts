import type { SymbolBlock } from '../model/document'
import type { Export, Offer } from './compiler/answers'
import { type Declared, declaredAt, declaredBy } from './declarations'
import type { Origin } from './graph/graph'
import type { ApiReader } from './reader'
import { symbolsNamed } from './symbols'

/** A public export of a module or of a namespace. */
export interface Exported {
  name: string
  declared?: Declared
  /** The module that it stands for, as after `export * as name`. */
  module?: string
  /** Where the graph has followed it to. Absent for an export that only the compiler knows. */
  origin?: Origin
  /** The comments on the re-exports that lead to it. */
  notes: SymbolBlock[]
  /** It can only be imported as a type. */
  isType: boolean
}

/**
 * The files whose exports a module passes on, and the packages. An `export *` that is marked internal does not count,
 * and with `onlyValues` neither does an `export type *`.
 */
export async function starsOf(
  start: string,
  { graph, extractionOf }: ApiReader,
  onlyValues = false,
): Promise<{ files: Set<string>; packages: Set<string> }> {
  const stars = { files: new Set([start]), packages: new Set<string>() }
  for (const path of stars.files) {
    const module = graph.modules.get(path)
    const { hidden } = (await extractionOf(path)) ?? {}
    for (const { from, isType } of module?.record.stars ?? []) {
      if (hidden?.has(`* ${from}`) || (onlyValues && isType)) continue
      const target = module?.resolutions.get(from)
      if (target?.kind === 'package') stars.packages.add(from)
      else if (target?.kind === 'file') stars.files.add(target.path).add(target.types ?? target.path)
    }
  }
  return stars
}

/** An export as the graph has followed it, which alone sees the comments on the way. Gives nothing for a hidden one. */
async function followed(name: string, origin: Origin, reader: ApiReader): Promise<Exported | undefined> {
  const declared = await declaredAt(origin, reader)
  const notes: SymbolBlock[] = []
  let isType = origin.kind === 'declared' && origin.isType
  for (const step of origin.steps) {
    const extraction = await reader.extractionOf(step.path)
    const { name: own, symbols } = symbolsNamed(extraction?.document, step.name)
    if (symbols.length === 0 && (extraction?.hidden?.has(own) || extraction?.hidden?.has('*'))) return undefined
    if (step.path !== declared?.path) notes.push(...symbols.slice(0, 1))
    const record = reader.graph.modules.get(step.path)?.record
    const target = record?.exports.get(step.name)
    const binding = typeof target === 'string' ? record?.imports.get(target) : target
    isType ||= Boolean(binding?.isType || record?.typeExports.has(step.name))
  }
  const isLeftOut =
    (origin.kind === 'declared' || origin.kind === 'module') && !(await reader.extractionOf(origin.path))
  const module = origin.kind === 'module' && !declared ? origin.path : undefined
  return isLeftOut ? undefined : { name, origin, declared, module, notes, isType }
}

/** A type that has the name under which its file passes on a value: `Tile` beside `export { tile as Tile } from`. */
async function typeBeside({ name, origin, declared }: Exported, reader: ApiReader): Promise<Exported | undefined> {
  const { steps = [] } = origin ?? {}
  for (const [index, { path, name: local }] of steps.entries()) {
    const isOther = declared && declared.path !== path
    if (!isOther || !reader.graph.modules.get(path)?.record.declared.get(local)?.isType) continue
    const { symbols } = symbolsNamed((await reader.extractionOf(path))?.document, local)
    if (symbols.length === 0 || symbols[0]?.badges?.includes('not exported')) continue
    const own: Origin = { kind: 'declared', path, local, isType: true, steps: steps.slice(0, index + 1) }
    return { name, origin: own, declared: { path, local, symbolName: local, symbols }, notes: [], isType: true }
  }
  return undefined
}

/** An export as the compiler has it. Gives nothing for one that is hidden, or that the options leave out. */
export async function compiled(
  { name, target, isType, isHidden }: Export,
  reader: ApiReader,
): Promise<Exported | undefined> {
  const place = target?.places[0]
  const isOwn = place?.source === 'project'
  const extraction = isOwn ? await reader.extractionOf(place.path) : undefined
  if (isHidden || (isOwn && !extraction) || extraction?.hidden?.has('*')) return undefined
  const module = target?.local === '*' && isOwn ? place.path : undefined
  return {
    name,
    declared: target && (await declaredBy(target, reader)),
    module,
    notes: [],
    isType: Boolean(target) && isType,
  }
}

/** Whether the compiler reads the same file as the graph, or cannot read the graph's: it knows no Vue or Svelte. */
function agrees({ declared, module }: Exported, { target }: Export): boolean {
  const path = declared?.path ?? module
  if (path === undefined) return false
  return !/\.[cm]?[jt]sx?$/.test(path) || !target || target.places.some((place) => place.path === path)
}

/**
 * What a module exports, without what a comment hides on the way or the options leave out. The compiler's `offer` says
 * what exists. The graph adds what only a bundler can follow, such as an alias or a component, and stands in without one.
 */
export async function publicExportsOf(path: string, offer: Offer | undefined, reader: ApiReader): Promise<Exported[]> {
  await reader.graph.load([path])
  const { files } = await starsOf(path, reader)
  const { files: ofValues } = await starsOf(path, reader, true)
  const answers = new Map(offer?.exports.map((one) => [one.name, one]))
  const exports: (Exported | undefined)[] = []
  const names = offer?.module || offer?.isGlobal ? [] : reader.graph.exportsOf(path)
  // A default export takes the name that the same declaration is exported under, so it comes after those.
  for (const name of names.toSorted((a, b) => Number(a === 'default') - Number(b === 'default'))) {
    const origin = reader.graph.originOfExport(path, name)
    const written = origin && files.has(origin.steps[0]?.path ?? '') ? await followed(name, origin, reader) : undefined
    if (written && !ofValues.has(origin?.steps[0]?.path ?? '')) written.isType = true
    const answer = answers.get(name)
    answers.delete(name)
    if (written) exports.push(await typeBeside(written, reader))
    if (!written || !answer || agrees(written, answer)) exports.push(written)
    else {
      const found = await compiled(answer, reader)
      const { notes, isType } = written
      exports.push(
        found && (found.declared || found.module)
          ? { ...found, origin, notes, isType: isType || found.isType }
          : found && written,
      )
    }
  }
  for (const answer of answers.values()) exports.push(await compiled(answer, reader))
  return exports.filter((one) => one !== undefined)
}
