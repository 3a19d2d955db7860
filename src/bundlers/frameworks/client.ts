import { hasScripts } from '../../dialects/table'
import { readOnce } from '../../disk/reading'
import { readUsage, specifiersIn, type Usage } from '../../graph/usage'
import { findUsed, type Linked, type Start, type Used } from '../../graph/used'
import type { Bundle } from '../../selection/bundle'
import { decode } from '../../source/decode'
import { languageOf } from '../../source/languages'
import type { Instance } from '../shared/instance'

/** A stylesheet is for browsers, whichever side imports it. */
export const STYLESHEET = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss)(?:$|\?)/

/** The client of an app that has a server too: its modules as the framework has transformed them, by id. */
export interface Client {
  modules: ReadonlyMap<string, Linked>
  starts: Start[]
}

/** What is left of each module in the chunks that a build emits, by id. */
export type Rendered = ReadonlyMap<string, { code: string | null; renderedExports: string[] }>

/** A module as a bundler has it after all transforms. */
export interface Compiled {
  id: string
  code: string | null | undefined
  imported: readonly string[]
}

/** Links a bundler's modules. Packages are not parsed, so whatever of the app they import counts as used. */
export async function clientOf(
  { selector }: Instance,
  compiled: Compiled[],
  entries: string[],
  resolve: (specifier: string, importer: string) => Promise<string | undefined>,
): Promise<Client> {
  const modules = new Map<string, Linked>()
  const starts = entries.map((id): Start => [id, '*'])
  for (const { id, code, imported } of compiled) {
    const place = selector.locate(id)
    const usage = code && !(place && selector.isPackage(place)) ? readUsage(code, 'js') : undefined
    const targets = new Map(usage ? [] : imported.map((one) => [one, one]))
    for (const specifier of usage ? specifiersIn(usage) : []) {
      const target = await resolve(specifier, id).catch(() => undefined)
      if (target !== undefined) targets.set(specifier, target)
    }
    modules.set(id, { usage, targets })
  }
  return { modules, starts }
}

/**
 * Whether a framework has left a declaration's code in a module. One that needs a name which is gone has been replaced, as
 * a function that runs on the server is by a stub that calls it.
 */
function isIntact(name: string, source: Usage, compiled: Usage): boolean {
  const exported = new Set([...source.exports].flatMap(([as, local]) => (compiled.exports.has(as) ? [local] : [])))
  const isIn = ({ declared, imports }: Usage, one: string): boolean => declared.has(one) || imports.has(one)
  const isGone = (one: string): boolean => isIn(source, one) && !isIn(compiled, one) && !exported.has(one)
  return ![name, ...(source.declared.get(name)?.names ?? [])].some(isGone)
}

/** The names and exports of a module that are used, and that a build has not found to be dead code. */
function heldOf(id: string, usage: Usage, used: Used, rendered: Rendered | undefined): Used {
  if (!rendered) return used
  const { code, renderedExports = [] } = rendered.get(id) ?? {}
  // A bundler tells two modules' names apart by a suffix, as in `total$1`.
  const declared = [...(readUsage(code ?? '', 'js')?.declared.keys() ?? [])]
  const left = new Set<unknown>([
    ...declared.flatMap((name) => [name, name.replace(/\$\w+$/, '')]),
    ...renderedExports.map((name) => usage.exports.get(name)),
    ...(code ? usage.called : []),
  ])
  const isLeft = (name: unknown): boolean => typeof name !== 'string' || left.has(name) || !usage.declared.has(name)
  return {
    names: new Set([...used.names].filter(isLeft)),
    exports: new Set([...used.exports].filter((name) => isLeft(usage.exports.get(name)))),
  }
}

/** What browsers get of a script, which the bundler may have under several ids: all of it, or some of its declarations. */
function shareOf(source: Usage, forms: { usage: Usage; held: Used; hasAllStars: boolean }[]): 'whole' | Set<string> {
  const names = new Set<string>()
  for (const { usage, held } of forms) {
    const exported = [...held.exports].flatMap((name) => (usage.exports.has(name) && source.exports.get(name)) || [])
    for (const name of [...held.names, ...exported])
      if (typeof name === 'string' && source.declared.has(name) && isIntact(name, source, usage)) names.add(name)
  }
  const isPassedOn = (name: string): boolean =>
    forms.some(({ usage, held }) => usage.exports.has(name) && held.exports.has(name))
  const isWhole =
    names.size === source.declared.size &&
    [...source.exports].every(([name, local]) => (typeof local === 'string' && names.has(local)) || isPassedOn(name)) &&
    forms.some(({ usage, hasAllStars }) => hasAllStars && usage.stars.length >= source.stars.length)
  return isWhole ? 'whole' : names
}

/**
 * Narrows a bundle to what browsers get. A file that they get whole stays among its `ids`, and any other moves to its
 * `parts`. An id that the client does not know, such as a web worker's, stays.
 */
export function narrowToClient(instance: Instance, bundle: Bundle, client: Client, rendered?: Rendered): Bundle {
  const { selector, settings } = instance
  const used = findUsed(client.modules, client.starts)
  const entries = new Set(client.starts.map(([id]) => id))
  const idsByFile = new Map<string, string[]>()
  for (const id of bundle.ids) {
    const file = selector.ofModule(id)?.file
    if (file !== undefined) idsByFile.set(file, [...(idsByFile.get(file) ?? []), id])
  }

  function shareOfFile(file: string, ids: string[]): 'whole' | Set<string> {
    const language = languageOf(file, settings.languages)
    if (STYLESHEET.test(file) || ids.some((id) => !client.modules.has(id))) return 'whole'
    const reached = ids.filter((id) => used.has(id))
    const isEmitted = reached.some((id) => !rendered || rendered.get(id)?.code || entries.has(id))
    const asOnePiece = isEmitted ? 'whole' : new Set<string>()
    // The names in a component, in a file that is no script and in a CommonJS module do not outlive their compiler.
    if (!language || !hasScripts(language) || language.kind === 'markup') return asOnePiece
    const reading = readOnce(file)
    if (!('bytes' in reading)) return asOnePiece
    const source = readUsage(decode(reading.bytes)?.text ?? '', language.name)
    if (!source) return new Set()
    if (source.imports.size + source.exports.size + source.stars.length === 0) return asOnePiece
    const forms = reached.flatMap((id) => {
      const { usage, targets } = client.modules.get(id) as Linked
      if (!usage) return []
      const hasAllStars = usage.stars.every((from) => used.has(targets.get(from) ?? id))
      return { usage, held: heldOf(id, usage, used.get(id) as Used, rendered), hasAllStars }
    })
    const isBarrel = source.declared.size === 0 && source.running.names.size === 0
    return isEmitted || isBarrel ? shareOf(source, forms) : new Set()
  }

  const parts = new Map<string, ReadonlySet<string>>()
  const dropped = new Set<string>()
  for (const [file, ids] of idsByFile) {
    const share = shareOfFile(file, ids)
    if (share === 'whole') continue
    parts.set(ids[0] as string, share)
    for (const id of ids) dropped.add(id)
  }
  return { ...bundle, ids: bundle.ids.filter((id) => !dropped.has(id)), parts }
}
