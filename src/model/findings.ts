import type { Part } from './document'

/** A symbol of a site by entry: its page by the file and the name of its declaration, and its own name there. @internal */
export interface Pointer {
  path: string
  declares: string
  name: string
}

/** A member that a type has from another. @internal */
export interface InheritedMember {
  name: string
  isStatic: boolean
  isMethod: boolean
  isOptional: boolean
  isProtected?: boolean
  /** As the inheriting type has it. */
  type?: string
  /** The types that `type` names, and the parts of a method's first call. Only the compiler gives them. */
  typeNames?: string[]
  parts?: Part[]
  /** The name of the type that declares it. */
  from: string
  /** That type, if it has a page. */
  owner?: Pointer
  /** What declares it outside the project: a dependency by its name, or the language and the DOM by an empty one. */
  outside?: string
}

/** What the compiler or the graph has found out about a symbol. Linking turns it into rows and links. @internal */
export interface Findings {
  /** The types that it names and that have pages. */
  names?: Map<string, Pointer>
  inherited?: InheritedMember[]
  /** It is the copy of a member of this base, which users cannot import. */
  declaredIn?: Pointer
  /** The types whose members it has too, and that could not be listed. */
  unlisted?: string[]
}

/** More members of the language or the DOM than this are named in one line. @internal */
export const MOST_LANGUAGE_MEMBERS = 30

/** A value with more keys than this is data, and only its keys with comments are listed. @internal */
export const MOST_VALUE_KEYS = 1000
