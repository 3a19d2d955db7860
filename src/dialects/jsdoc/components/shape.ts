import type { ComponentPart, Framework } from '../../../model/component'
import type { ScriptTree } from '../../../source/script/tree'
import type { TagRules } from '../../dialect'
import type { DocComment } from '../comment'

/** A script with its path from the root. */
export interface SourceTree extends Pick<ScriptTree, 'text' | 'comments' | 'language' | 'bareMembersIn'> {
  path: string
  lineAt(offset: number): number
  tagRules: TagRules | undefined
}

/** A prop, an event or a slot. */
export interface Member {
  name: string
  type?: string
  required: boolean
  default?: string
  comment?: DocComment
  /** A parent can bind to it, as Svelte's `$bindable` allows. */
  isBindable?: boolean
  /** The type that declares it is hidden, so it shows only where another type picks it by name. */
  isOfHiddenType?: boolean
  /** Its type, for when another type takes it by `Props['name']`. */
  shape?: Shape
  /** The file that declares it. */
  path: string
  language: string
  line: number
}

/** A type argument, with its text as written. */
export interface Argument {
  shape: Shape
  text: string
}

/** A type or a value, as far as it describes a set of members or of keys. Its names are not yet resolved. */
export type Shape =
  | { kind: 'members'; members: Member[] }
  /** `intersection` and `union` follow TypeScript. In an `override`, a later member replaces an earlier one. */
  | { kind: 'intersection' | 'union' | 'override'; parts: Shape[] }
  | { kind: 'type'; name: string; args: Argument[]; text: string }
  | { kind: 'value'; name: string }
  /** What a function returns if the project declares that, or else the value that is passed to it. */
  | { kind: 'call'; name: string; passed?: Shape }
  /** The props of a generic component, in which its type parameters stand for their constraints. */
  | ({ kind: 'generic' } & NamedShape)
  /** A type that a comment hides. */
  | { kind: 'hidden'; of: Shape }
  | { kind: 'key'; name: string }
  | { kind: 'keyof'; of: Shape }
  | { kind: 'index'; of: Shape; key: Shape; text: string }
  /** A mapped type. `template` gives each key its type and place, unless `from` has a member of that name. */
  | { kind: 'mapped'; keys: Shape; from?: Shape; required?: boolean; template: Member }
  /** Members that cannot be listed, and what to call them. */
  | { kind: 'unlisted'; text: string; isElement?: boolean }

export const NOTHING: Shape = { kind: 'members', members: [] }

export const membersShape = (members: Member[]): Shape => ({ kind: 'members', members })

/** An interface, a type alias or a `@typedef`. */
export interface NamedShape {
  parameters: { name: string; default?: Argument }[]
  shape: Shape
}

/** A component as its file declares it. */
export interface Component extends Record<ComponentPart, Shape[]> {
  /** Absent for an alias, which is a component only if its base is one. */
  framework?: Framework
  /** The components that it wraps, extends or mixes in, by name. */
  bases: string[]
  /** The props that its code names in a pattern or gives a default. These add to what the type says. */
  bound: Member[]
  /** The names of the functions from Svelte's `createEventDispatcher`, which its markup may call too. */
  dispatchers?: ReadonlySet<string>
  comment?: DocComment
  /** What stands before and after its name in a signature. */
  signature: [before: string, after: string]
  line: number
}

export function emptyComponent(line: number, framework?: Framework): Component {
  return { framework, props: [], events: [], slots: [], exposed: [], bases: [], bound: [], signature: ['', ''], line }
}

/** A string in code: its literal pieces, and the names of the constants between them. */
export type Spelling = (string | { name: string })[]

/** A public field, accessor or reactive property. What it leaves unsaid comes from the classes that it extends. */
export interface Field extends Member {
  /** Users are meant to use it: it is reactive, has a setter, or has a comment. */
  isOffered: boolean
  /** The type that its first value or its converter suggests. A written type wins, even an inherited one. */
  likelyType?: string
  /** The attribute that sets it, or `false` for a reactive property without one. */
  attribute?: string | false
  reflects?: boolean
}

/** The tables whose rows only tags and literal names declare. */
export type ListedPart = 'attributes' | 'events' | 'slots' | 'cssParts' | 'cssProperties' | 'cssStates'

/** A class, a mixin, or a name for a class with mixins applied. It may turn out to be no custom element. */
export interface ElementClass extends Record<ListedPart, Member[]> {
  isClass: boolean
  isAbstract: boolean
  /** Its own code or comment shows that it is a custom element. */
  isElement: boolean
  /** What it extends, the innermost first: `Base` and `Mixin` for `Mixin(Base)`. */
  bases: string[]
  fields: Field[]
  /** What its constructor assigns, by the property's name. */
  assigned: Map<string, Pick<Field, 'default' | 'likelyType'>>
  comment?: DocComment
  line: number
}

/** A place that gives a class a tag name. */
export interface Registration {
  tag: Spelling
  /** The class, by its name in that file. */
  name: string
  /** Only a custom element can be registered this way. A call such as `register('a-b', A)` proves nothing. */
  isSure: boolean
}

/** What one file says about custom elements. All are by local name. */
export interface ElementOutline {
  classes: Map<string, ElementClass>
  registrations: Registration[]
  /** The strings that a tag name may be made of: constants, and static fields as `Dial.tagName`. */
  strings: Map<string, Spelling>
}

/** What one file says about components and about the types and values that describe props. All are by local name. */
export interface Outline {
  language: string
  types: Map<string, NamedShape>
  values: Map<string, Shape>
  /** The code of the short constants, which a default may name. */
  constants: Map<string, string>
  /** A part of a compound component has a dotted name. An anonymous default export is `default`. */
  components: Map<string, Component>
  elements: ElementOutline
  /** The exported names that a comment hides, or `*` for the whole file. */
  hidden: Set<string>
  /** The file is one component, as in Vue and Svelte. */
  isSingleFile: boolean
}
