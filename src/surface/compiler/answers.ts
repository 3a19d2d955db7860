// What the compiler is asked, and what it answers. Both are plain data, so an answer outlives the compiler.
import type { Part } from '../../model/document'
import type { Point, Site } from '../../model/syntax'

/** A declaration that the compiler names. Our own reader takes the comment and the written text from there. */
export interface Place extends Site {
  /** From the root. */
  path: string
  /** Who declares it. The `language` includes the DOM. */
  source: 'project' | 'package' | 'language'
  /** The name of the dependency. */
  package?: string
}

/** What a name stands for. */
export interface Named {
  /** The name that it is declared with, after those of the namespaces around it: `kiln.Settings`. */
  local: string
  /** The `declare module` block that holds it. Another block of the same file may declare the same name. */
  block?: string
  /** All its declarations. The first is no augmentation. For a whole module there is one, and `local` is `*`. */
  places: [Place, ...Place[]]
}

export interface Export {
  name: string
  /** Absent if the compiler cannot find the declaration. */
  target?: Named
  /** It can only be imported as a type. */
  isType: boolean
  /** A comment on its declaration or on the way to it hides it. */
  isHidden: boolean
}

/** What a file offers: as a module, under the name of a `declare module`, or as globals. */
export interface Offer {
  /** The name in `declare module 'name'`. */
  module?: string
  isGlobal?: boolean
  exports: Export[]
  /** The specifiers in the `export *` lines that lead nowhere. */
  lost?: string[]
}

/** A type or a call signature as a page shows it. */
export interface Printed {
  text: string
  parts: Part[]
  typeNames: string[]
}

export interface Call {
  printed: Printed
  /** The declaration whose comment describes it. */
  place?: Place
}

/** A member as one type has it. */
export interface Member {
  name: string
  isStatic: boolean
  isOptional: boolean
  isReadonly: boolean
  isProtected?: boolean
  /** A key that a mapped type makes up has none. */
  places: Place[]
  /** The other type that declares it. A member that a mapped type has changed has one only outside the project. */
  owner?: Named
  /** It is declared in an interface that `@ignore` keeps from having a page. */
  isOfIgnored?: boolean
  /** It has just the type that its declaration gives it. */
  isAsDeclared: boolean
  type?: Printed
  /** For a method, in place of `type`. */
  calls?: Printed[]
  /** It has more overloads than a row shows. */
  hasMoreCalls?: boolean
}

/** What the compiler says about one declaration, beyond what is written there. */
export interface Facts {
  type?: Printed
  result?: Printed
  /** What an alias comes to, where its own text makes the reader work that out. */
  resolved?: Printed
  calls?: Call[]
  constructs?: Call[]
  /** Calling the value is all that can be done with it. */
  isOnlyCalled?: boolean
  /** The declaration of the value's type, where a page for that would list its members. */
  typeOfValue?: Named
  members?: Member[]
  /** The types that it extends and the compiler cannot find, as they are written. */
  unlisted?: string[]
  /** The number of a value's keys, if it has too many to list. */
  keyCount?: number
}

/** The inside of a JSDoc block, and the line on which it starts. */
export interface CommentText {
  text: string
  line: number
}

/** A prop as one component has it. */
export interface Prop {
  name: string
  isRequired: boolean
  /** A comment hides it, or the type that declares it. */
  isHidden: boolean
  type?: string
  /** Its type without aliases, if that is a short union of literals. */
  literals?: string
  /** Its declaration in the project. A package's prop has none, and neither has a key that a mapped type makes up. */
  place?: Place
  comment?: CommentText
}

export interface ComponentFacts {
  /** Its type alone shows it to be a component, and no comment hides it. */
  isComponent: boolean
  line: number
  /** The project's own props, and those of packages if they are few. */
  props: Prop[]
  /** The types of packages and of the DOM that declare its other props. */
  others: string[]
  /** It has no props but these: none depends on a lost import, or on a type argument. */
  isWhole: boolean
}

export interface ComponentQuestion {
  path: string
  /** Its name in the file, which is dotted for a part of another component, or `default`. */
  name: string
  /** Its code shows it to be a component, so its props are wanted whatever it returns. */
  isKnown: boolean
}

/** The declaration that starts at a point of a file. */
export interface At extends Point {
  path: string
}

export interface FactsQuestion extends At {
  wanted: ('type' | 'result' | 'call' | 'value' | 'properties' | 'members')[]
  /** The members that the page has already, as `memberKey` spells them. */
  known: string[]
  /** Members are wanted even if their type is hidden or has a page. */
  showsMembers?: boolean
}

export const memberKey = (name: string, isStatic: boolean | undefined): string => (isStatic ? `static ${name}` : name)

/** Each question with its answer. There is no answer where the compiler does not know the file or the declaration. */
export interface Questions {
  offers(question: { path: string }): Offer[]
  /** The exports of a namespace that are declared outside its braces, as in `namespace a { export { b } }`. */
  aliases(question: At): Export[]
  /** What some names, which may be dotted, mean at a declaration. */
  names(question: At & { names: string[] }): (Named | undefined)[]
  facts(question: FactsQuestion): Facts
  component(question: ComponentQuestion): ComponentFacts
}
