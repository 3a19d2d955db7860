import type { Declared } from './declared'

/** A type without what cannot matter to users: its formatting, its order, and the names of its parameters. */
export type Shape =
  /** Nobody wrote it and no compiler inferred it, or the page shows only its start. */
  | { kind: 'unstated'; text: string }
  /** A keyword or a literal. `base` is the keyword that takes in a literal. */
  | { kind: 'plain'; text: string; base?: string }
  /** A type parameter, known by its place. */
  | { kind: 'variable'; text: string; place: string }
  | Reference
  | { kind: 'union'; text: string; of: Shape[] }
  | { kind: 'intersection'; text: string; of: Shape[] }
  | ObjectShape
  /** Any other syntax, such as a conditional type. Two are the same if their forms and their parts are. */
  | { kind: 'form'; text: string; form: string; of: Shape[] }

export interface Reference {
  kind: 'reference'
  text: string
  name: string
  /** Its declaration, if the site has that. */
  declared?: Declared
  given: Shape[]
}

/** An object type, a function type, or a class as a value. */
export interface ObjectShape {
  kind: 'object'
  text: string
  members: Map<string, Member>
  calls: Call[]
  constructs: Call[]
  /** The types whose members it has too, and that could not be opened. */
  bases: Shape[]
  /** All the types that it has members from, as they are written. */
  sources?: Shape[]
  /** It may have members that `members` lacks. */
  isOpen?: boolean
  /** It is a class that has the constructor of a base from elsewhere. */
  hasUnlistedConstructor?: boolean
}

export interface Member {
  name: string
  type: Shape
  /** Its signature. */
  text: string
  isOptional?: boolean
  isReadonly?: boolean
  isProtected?: boolean
  isAbstract?: boolean
  isDeprecated?: boolean
  isUnstable?: boolean
  /** The value of an enum's member. */
  value?: string
  /** Names the one place that declares it, however many types inherit it. */
  origin?: string
  declared?: Declared
}

export interface Parameter {
  name: string
  type: Shape
  isOptional: boolean
  isRest: boolean
}

export interface TypeParameter {
  name: string
  constraint?: Shape
  default?: Shape
}

export interface Call {
  text: string
  typeParameters: TypeParameter[]
  parameters: Parameter[]
  /** The type of `this`, where it is given. */
  self?: Shape
  result: Shape
  isDeprecated?: boolean
  isProtected?: boolean
}

export const UNSTATED: Shape = { kind: 'unstated', text: '…' }

export const objectShape = (fields: Partial<ObjectShape> = {}): ObjectShape => ({
  kind: 'object',
  text: '{ … }',
  members: new Map(),
  calls: [],
  constructs: [],
  bases: [],
  ...fields,
})

/** The generic types of the language that hold values of their arguments, so that a wider argument gives a wider type. */
export const HOLDERS =
  /^(?:(?:Readonly)?(?:Array|Set|Map)|Promise(?:Like)?|(?:Async)?(?:Iterable|Iterator|IterableIterator)|ArrayLike|Readonly|NonNullable|Awaited)$/
