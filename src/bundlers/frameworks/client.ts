import { addTo } from '../../base/add-to'
import { once } from '../../base/once'
import { mayHaveDocumentation } from '../../dialects/read'
import { hasScripts } from '../../dialects/table'
import { readOnce, textIn } from '../../disk/reading'
import type { Bundle } from '../../inputs/selection/bundle'
import { BUILT_IN_LANGUAGES, type Language, languageOf } from '../../source/languages'
import { readUsage, specifiersIn, type Usage } from '../../surface/graph/usage'
import { findUsed, type Linked, type Start, type Used } from '../../surface/graph/used'
import type { Instance } from '../shared/instance'
import { clientTextOf } from './client-text'
import { type Counts, wordsOfOutput } from './words'

/** A stylesheet is for browsers, whichever side imports it. */
export const STYLESHEET = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss)(?:$|\?)/

/** The client of an app that has a server too: its modules as the framework has transformed them, by id. */
export interface Client {
  modules: ReadonlyMap<string, Linked & Partial<Pick<Compiled, 'code'>>>
  starts: Start[]
  /** The modules that were read from their sources, because they are built where no hook sees it. */
  unbuilt?: ReadonlySet<string>
  /** The words of its minified chunks, where the bundler does not say which module became what. */
  minified?: Counts
  /** Whether the framework keeps a file from browsers, even if the client imports it. */
  isServers?(file: string): boolean
}

/** What browsers get of a file: all of it, or some of its top-level declarations. */
type Share = 'whole' | Set<string>

/** What is left of each module in the chunks that a build emits, by id. */
export type Rendered = ReadonlyMap<string, { code: string | null; renderedExports: string[] }>

/** A module as a bundler has it after all transforms. */
export interface Compiled {
  id: string
  code: string | null | undefined
  imported: readonly string[]
}

const JAVASCRIPT = BUILT_IN_LANGUAGES.get('js') as Language

/** What a module uses, apart from what it needs only under a condition that asks for the server. */
export const usageInBrowser = (text: string, language: Language): Usage | undefined =>
  readUsage(clientTextOf(text, language), language.name)

/** Links a bundler's modules. Packages are not parsed, so whatever of the app they import counts as used. */
export async function clientOf(
  { selector }: Instance,
  compiled: Compiled[],
  entries: string[],
  resolve: (specifier: string, importer: string) => Promise<string | undefined>,
): Promise<Client> {
  const modules = new Map<string, Linked & Pick<Compiled, 'code'>>()
  const starts = entries.map((id): Start => [id, '*'])
  for (const { id, code, imported } of compiled) {
    const place = selector.locate(id)
    const usage = code && !(place && selector.isPackage(place)) ? usageInBrowser(code, JAVASCRIPT) : undefined
    const targets = new Map(usage ? [] : imported.map((one) => [one, one]))
    for (const specifier of usage ? specifiersIn(usage) : []) {
      const target = await resolve(specifier, id).catch(() => undefined)
      if (target !== undefined) targets.set(specifier, target)
    }
    modules.set(id, { usage, targets, code })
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
function shareOf(source: Usage, forms: { usage: Usage; held: Used; hasAllStars: boolean }[]): Share {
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
 * `parts`. One that loses code inside a declaration is in its `texts` too. An id that the client does not know, such as
 * a web worker's, stays.
 */
export function narrowToClient(instance: Instance, bundle: Bundle, client: Client, rendered?: Rendered): Bundle {
  const { selector, settings } = instance
  const idsByFile = new Map<string, string[]>()
  for (const id of bundle.ids) {
    const file = selector.ofModule(id)?.file
    if (file !== undefined) addTo(idsByFile, file, id)
  }
  const isSent = (id: string): boolean => !client.isServers?.(selector.locate(id)?.file ?? id)
  const used = findUsed(new Map([...client.modules].filter(([id]) => isSent(id))), client.starts)
  const entries = new Set(client.starts.map(([id]) => id))
  const renderedFor = (id: string): Rendered | undefined => (client.unbuilt?.has(id) ? undefined : rendered)
  const codesOf = (ids: string[]): string[] => ids.flatMap((id) => rendered?.get(id)?.code || [])
  const emitted = once(() => wordsOfOutput(codesOf([...idsByFile.values()].flat())))

  function shareOfFile(file: string, ids: string[], script?: { text: string; language: Language }): Share {
    if (STYLESHEET.test(file) || ids.some((id) => !client.modules.has(id))) return 'whole'
    const reached = ids.filter((id) => used.has(id))
    const isEmitted = reached.some((id) => !renderedFor(id) || rendered?.get(id)?.code || entries.has(id))
    const asOnePiece = isEmitted ? 'whole' : new Set<string>()
    // The names in a component, in a file that is no script and in a CommonJS module do not outlive their compiler.
    if (!script) return asOnePiece
    // A client may take a piece of a component that it never runs, such as its styles or its route's metadata.
    if (script.language.kind === 'markup') return reached.some((id) => !id.includes('?')) ? asOnePiece : new Set()
    const source = readUsage(script.text, script.language.name)
    if (!source) return new Set()
    if (source.imports.size + source.exports.size + source.stars.length === 0) return asOnePiece
    const forms = reached.flatMap((id) => {
      const { usage, targets } = client.modules.get(id) as Linked
      if (!usage) return []
      const hasAllStars = usage.stars.every((from) => used.has(targets.get(from) ?? id))
      return { usage, held: heldOf(id, usage, used.get(id) as Used, renderedFor(id)), hasAllStars }
    })
    const isBarrel = source.declared.size === 0 && source.running.names.size === 0
    return isEmitted || isBarrel ? shareOf(source, forms) : new Set()
  }

  // An inferred type and a component's table may show a value of a file that has no documentation itself.
  const lendsValues = settings.types === 'inferred' || settings.dialects.includes('jsdoc')
  const parts = new Map<string, ReadonlySet<string>>()
  const texts = new Map<string, string>()
  const dropped = new Set<string>()
  for (const [file, ids] of idsByFile) {
    const [id = file] = ids
    const language = languageOf(file, settings.languages)
    const text = hasScripts(language) ? textIn(readOnce(file), settings.encoding) : undefined
    const script = language && text !== undefined ? { text, language } : undefined
    const share = shareOfFile(file, ids, script)
    if (share !== 'whole') {
      parts.set(id, share)
      for (const one of ids) dropped.add(one)
    }
    if (!script || (share !== 'whole' && share.size === 0)) continue
    if (!lendsValues && !mayHaveDocumentation({ path: file, text: script.text }, settings)) continue
    const codes = codesOf(ids)
    const own = codes.length > 0 ? wordsOfOutput(codes) : client.minified
    const evidence = own && {
      own,
      isMinified: own === client.minified,
      has: (word: string) => own.has(word) || emitted().has(word),
    }
    const left = clientTextOf(script.text, script.language, share === 'whole' ? undefined : share, evidence)
    if (left !== script.text) texts.set(id, left)
  }
  return { ...bundle, ids: bundle.ids.filter((id) => !dropped.has(id)), parts, texts }
}
