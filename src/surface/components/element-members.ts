import { isHidden, tagIn } from '../../dialects/jsdoc/comment'
import type { ElementClass, Field, ListedPart, Member } from '../../dialects/jsdoc/components/shape'
import { lastPart } from '../../dialects/jsdoc/components/syntax'
import type { ElementPart } from '../../model/component'
import { withConstantDefaults } from './defaults'
import type { Find } from './find'
import { setOf } from './member-set'

/** A class with all that the project's own base classes and mixins hand down. */
export interface ElementMembers extends Record<ElementPart, Member[]> {
  /** It, or something that it extends, is known to be a custom element. */
  isElement: boolean
  /** The base classes and mixins that could not be read. */
  unlisted: string[]
}

const ROOT = /^(?:HTML\w*Element|LitElement|ReactiveElement)$/
const MOST_ANCESTORS = 200

/** A class and its ancestors with their files, the oldest first, and the names of those that the project does not declare. */
async function lineageOf(start: ElementClass, path: string, find: Find): Promise<[[ElementClass, string][], string[]]> {
  const [lineage, seen, foreign] = [[] as [ElementClass, string][], new Set([start]), new Set<string>()]
  async function visit(current: ElementClass, from: string): Promise<void> {
    for (const name of current.bases) {
      const found = seen.size < MOST_ANCESTORS ? await find(from, name) : undefined
      const base = found?.outline.elements.classes.get(found.name)
      if (!found || !base) foreign.add(name)
      else if (!seen.has(base)) {
        seen.add(base)
        await visit(base, found.path)
      }
    }
    lineage.push([current, from])
  }
  await visit(start, path)
  return [lineage, [...foreign]]
}

const hasText = ({ comment = [] }: Member): boolean => comment.some(({ name, text }) => text && name !== 'type')

/** A property that is declared again keeps what the new declaration leaves unsaid. It stands where its text does. */
function merged(known: Field, field: Field): Field {
  const isDescribed = hasText(field) || isHidden(field.comment)
  return {
    ...(isDescribed || !(hasText(known) || isHidden(known.comment) || known.path === field.path) ? field : known),
    isOffered: known.isOffered || field.isOffered,
    type: field.type ?? known.type,
    likelyType: field.likelyType ?? known.likelyType,
    default: field.default ?? known.default,
    attribute: field.attribute ?? known.attribute,
    reflects: field.reflects ?? known.reflects,
  }
}

function fieldsOf(lineage: ElementClass[]): Field[] {
  const all = new Map<string, Field>()
  for (const { fields, assigned } of lineage) {
    for (const field of fields) {
      const known = all.get(field.name)
      all.set(field.name, known ? merged(known, field) : field)
    }
    for (const [name, first] of assigned) {
      const known = all.get(name)
      if (known) all.set(name, { ...known, default: first.default, likelyType: first.likelyType ?? known.likelyType })
    }
  }
  return [...all.values()].map((field) => ({ ...field, type: field.type ?? field.likelyType }))
}

/** A class with the values of the constants that its fields and its constructor name. */
async function withValues(declared: ElementClass, path: string, find: Find): Promise<ElementClass> {
  const assigned = [...declared.assigned].map(([name, first]) => ({ ...first, name, path }))
  return {
    ...declared,
    fields: await withConstantDefaults(declared.fields, find),
    assigned: new Map((await withConstantDefaults(assigned, find)).map((one) => [one.name, one])),
  }
}

const isPublic = ({ comment }: Member): boolean => !isHidden(comment) && !tagIn(comment, 'protected')

/** An attribute has the type and the default of its property, whose row has the text. */
function attributeFor(field: Field, name: string): Member {
  const text = `Sets \`${field.name}\`${field.reflects ? ', and reflects it' : ''}.`
  const kept = field.comment?.filter((tag) => tag.name === 'default' || tag.name === 'deprecated') ?? []
  const { type, path, language, line } = field
  const comment = field.isOffered ? [{ name: 'description', written: '', text, line }, ...kept] : field.comment
  return { name, type, default: field.default, required: false, comment, path, language, line }
}

/** `named` are the attributes that tags and `observedAttributes` list. `max-size` belongs to the property `maxSize`. */
function attributesOf(fields: Field[], named: Member[]): Member[] {
  const byLetters = new Map(fields.map((field) => [field.name.toLowerCase(), field]))
  const ofFields = fields.flatMap((field) => (field.attribute ? attributeFor(field, field.attribute) : []))
  const ofNamed = named.flatMap(({ name }) => {
    const field = byLetters.get(name.replaceAll('-', '').toLowerCase())
    return field && !field.attribute ? attributeFor(field, name) : []
  })
  return [...setOf([...ofFields, ...ofNamed, ...named]).members.values()].filter(isPublic)
}

/** Resolves all that a class of the file at `path` extends, and gives the rows of its tables. */
export async function membersOfElement(declared: ElementClass, path: string, find: Find): Promise<ElementMembers> {
  const [lineage, foreign] = await lineageOf(declared, path, find)
  const listed = (part: ListedPart): Member[] => [...setOf(lineage.flatMap(([one]) => one[part])).members.values()]
  const resolved: ElementClass[] = []
  for (const [one, from] of lineage) resolved.push(await withValues(one, from, find))
  const fields = fieldsOf(resolved).filter(isPublic)
  return {
    isElement: resolved.some(({ isElement }) => isElement) || foreign.some((name) => ROOT.test(lastPart(name))),
    unlisted: foreign.filter((name) => !ROOT.test(lastPart(name)) && name !== 'dedupeMixin'),
    props: fields.filter(({ isOffered }) => isOffered),
    attributes: attributesOf(fields, listed('attributes')),
    events: listed('events').filter(isPublic),
    slots: listed('slots'),
    cssParts: listed('cssParts'),
    cssProperties: listed('cssProperties'),
    cssStates: listed('cssStates'),
  }
}
