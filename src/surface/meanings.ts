import type { Pointer } from '../model/findings'
import { isContainer, qualifiedName } from '../model/walk'
import type { At, Named } from './compiler/answers'
import { type Declared, declaredAt, declaredBy, keyOf } from './declarations'
import { isBuiltIn } from './graph/built-ins'
import { splitName } from './graph/record'
import type { Items } from './items'
import type { ApiReader } from './reader'

/** A declaration that a name stands for, and the means to read the page that it would get. */
interface Meaning extends Pick<Declared, 'path' | 'local' | 'block'> {
  read(): Promise<Declared | undefined>
}

/** Leads the names in signatures to their pages. With a `home`, a type that has no page yet gets one under that entry. */
export interface Meanings {
  ofName(name: string, scopes: At[], home?: string): Promise<Pointer | undefined>
  ofNamed(named: Named, home?: string): Promise<Pointer | undefined>
}

export function createMeanings(items: Items, reader: ApiReader): Meanings {
  const { graph } = reader
  const loaded = new Set<string>()

  const fromCompiler = (named: Named): Meaning => ({
    path: named.places[0].path,
    local: named.local,
    block: named.block,
    read: async () => (named.places[0].source === 'project' ? declaredBy(named, reader) : undefined),
  })

  /** The graph knows what a file imports and declares at its top. The compiler knows namespaces and globals too. */
  async function meaningAt(name: string, at: At): Promise<Meaning | undefined> {
    if (!loaded.has(at.path) && loaded.add(at.path)) await graph.load([at.path])
    const origin = graph.originOf(at.path, name)
    if (
      origin?.kind === 'declared' &&
      (items.pointerTo(origin) ||
        !origin.local.includes('.') ||
        !items.pointerTo({ ...origin, local: splitName(origin.local)[0] }))
    ) {
      // A member of a namespace is shown on the page of that namespace.
      const steps = origin.steps.map((step) => ({ ...step, name: splitName(step.name)[0] }))
      return { ...origin, read: () => declaredAt({ ...origin, local: splitName(origin.local)[0], steps }, reader) }
    }
    const [named] = (await reader.ask('names', { ...at, names: [name] })) ?? []
    return named && !(named.places[0].source === 'language' && isBuiltIn(name)) ? fromCompiler(named) : undefined
  }

  async function pointerFor(meaning: Meaning, home: string | undefined): Promise<Pointer | undefined> {
    const known = items.pointerTo(meaning)
    const declared = known || home === undefined ? undefined : await meaning.read()
    const isType = declared?.symbols.some((one) => qualifiedName(one) === declared.symbolName && isContainer(one))
    if (!declared || !isType || home === undefined || items.get(keyOf(declared))) return known
    const name = declared.local === 'default' ? declared.symbolName : declared.local
    await items.add(keyOf(declared), { name, home }, { declared, notes: [] }, declared.path)
    return items.pointerTo(meaning)
  }

  return {
    async ofName(name, scopes, home) {
      for (const at of scopes) {
        const meaning = await meaningAt(name, at)
        if (meaning) return pointerFor(meaning, home)
      }
      return undefined
    },
    ofNamed: (named, home) => pointerFor(fromCompiler(named), home),
  }
}
