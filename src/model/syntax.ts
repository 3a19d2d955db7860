/** A place in a file. Both count from 1, and mean the same whatever the file's line ends and encoding. @internal */
export interface Point {
  line: number
  column: number
}

/** A declaration as the compiler names it. Its symbol starts between `from` and `to`, such as after an `export`. @internal */
export interface Site {
  from: Point
  to: Point
}

/** @internal */
export const comparePoints = (a: Point, b: Point): number => a.line - b.line || a.column - b.column

/**
 * What a script's declaration says and leaves unsaid, so that the compiler's answers can be fitted into its symbol. No
 * page and no result of `parse` has it.
 * @internal
 */
export interface Syntax {
  /** Where the declaration starts on the symbol's line. */
  column: number
  /** Such as `const`, `static`, `readonly` and `set`. */
  modifiers: string[]
  /** The signature up to the end of the name. */
  head: string
  /** The initial value with which the signature ends. */
  value?: string
  /** The part of its type that is not written in its code: all of a value's, a function's result, or its whole call. */
  lacks?: 'type' | 'result' | 'call'
  /**
   * The types that it takes members from, as they are written. One that is a name, perhaps with arguments, has `name`, and
   * `isWhole` if it is all that an alias stands for.
   */
  bases?: { text: string; name?: string; isWhole?: boolean }[]
  /** Members are written in it or assigned to it, with or without comments. */
  hasMembers?: boolean
  /** Its comment says `@class` or `@namespace`, which asks for its members even if their type is hidden. */
  showsMembers?: boolean
  /** On the first of some overloads, the signature of their implementation. Released pages showed it under an anchor. */
  implementation?: { keyword: string; name: string; rest: string }
}
