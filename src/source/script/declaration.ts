import type { Comment, Node, Span } from 'oxc-parser'
import type { SymbolKind } from '../../model/document'
import type { Syntax } from '../../model/syntax'
import { firstWhere } from '../lines'
import type { WrittenPart } from './parts'

/** Something that a script declares. Its signature is `keyword + name + rest`, so that it can take an exported name. */
export interface Declaration {
  kind: SymbolKind
  name: string
  keyword: string
  rest: string
  /** A function's brackets and return type, for when it is shown as a member of something else. */
  call?: string
  /** The whole signature of something that has no name of its own. */
  written?: string
  /** The text from which an overload's anchor is made, where it is not the one that is shown. */
  formerly?: Pick<Declaration, 'keyword' | 'rest' | 'written'>
  /** A short initial value. */
  value?: string
  /** The offsets that its comment may stand before, the most specific first. */
  commentOffsets: number[]
  /** The offset of a statement that it shares with others. A comment there can hide them all, but describes none. */
  groupOffset?: number
  start: number
  end: number
  /** The class or the object of another file that it is added to. */
  owner?: string
  /** The top-level declaration that this member only refers to. */
  borrowed?: string
  /** The name that its value stands for, as in `a = b` and `a = memo(b)`. */
  wraps?: string
  /** The declaration of that name, if this file has it. Its comment serves where this one has none. */
  wrapped?: Declaration
  /** The parameters of a function that is written inside its wrapper, as in `memo((props) => …)`. */
  wrappedParts?: WrittenPart[]
  parameters?: string[]
  parts: WrittenPart[]
  /** The types that its signature names. */
  typeNames: string[]
  extends?: string[]
  bases?: Syntax['bases']
  static?: boolean
  members: Declaration[]
  /** What a namespace declares besides its members. */
  others?: Declaration[]
  /** It is no part of the interface unless it has a comment: a key of an object, an overload's implementation. */
  needsComment?: boolean
  /** The signatures that it implements. Callers see those, and never its own. */
  overloads?: Declaration[]
  /** It stands inside a function, so not even a comment makes it public unless that has text. */
  needsText?: boolean
  /** It is a member of what its owner returns. */
  isReturned?: boolean
  /** It is listed only so that its comments go to nobody else. */
  isPrivate?: boolean
  /** It is declared inside the function that wraps a script. */
  isWrapped?: boolean
  /** It is assigned to a global, and so is public only in a script without exports. */
  isOfScript?: boolean
}

/** A script's text with its comments. */
export interface Script {
  text: string
  comments: Comment[]
  /** The ends of those members of object types in a stretch that only a line break parts from the next. */
  bareMembersIn?(span: Span): number[]
  /** Whether a JSDoc block hides what it describes, under the project's rules for tags. */
  hides?(comment: string): boolean
}

/** What describing a value needs besides the value. */
export interface ValueContext {
  script: Script
  /** The declaration of a name, for a member that only refers to it. */
  borrow(name: string): Declaration | undefined
  /** The same with all its members. The name may be dotted. */
  lookUp(name: string): Declaration | undefined
  /** What the statements of a function's body declare, by name. */
  readLocals(statements: Node[], depth: number): Map<string, Declaration[]>
  /** How many objects, classes and functions are around the value. */
  depth: number
  /** It stands in a declaration file or under `declare`. */
  isAmbient: boolean
}

export function hasDocComment({ text }: Script, { start, end }: Span): boolean {
  return text.slice(start, end).includes('/**')
}

export function declaration(
  kind: SymbolKind,
  name: string,
  { start, end }: Span,
  more: Partial<Declaration> = {},
): Declaration {
  return {
    keyword: '',
    rest: '',
    commentOffsets: [start],
    members: [],
    parts: [],
    typeNames: [],
    ...more,
    kind,
    name,
    start,
    end,
  }
}

/** A longer signature is cut short. */
const MOST_LENGTH = 2000

/** Two characters that would be read as one word or one operator. */
const ONE_TOKEN = /^(?:[\p{ID_Continue}$]{2}|\+\+|--)$/u

/** Code as it is written, on one line, without comments and without the stretches in `omitted`. */
export function codeBetween(script: Script, start: number, to: number, omitted?: Span[]): string {
  const { text, comments } = script
  const end = Math.min(to, start + MOST_LENGTH)
  let code = text.slice(start, end)
  const bare = (code.includes('\n') && code.includes('{') && script.bareMembersIn?.({ start, end })) || []
  if (omitted || bare.length > 0 || code.includes('/')) {
    const inside = comments.slice(
      firstWhere(comments, (one) => one.start >= start),
      firstWhere(comments, (one) => one.start >= end),
    )
    const separators = bare.map((offset) => ({ start: offset, end: offset }))
    let at = start
    code = ''
    for (const gap of [...separators, ...inside, ...(omitted ?? [])].sort((a, b) => a.start - b.start)) {
      code += text.slice(at, Math.max(at, Math.min(gap.start, end)))
      if (gap.start === gap.end && gap.start >= at) code += ';'
      at = Math.max(at, gap.end)
      while (text[at] === ' ' && /[\s(]/.test(code.slice(-1))) at++
      if (at < end && ONE_TOKEN.test(code.slice(-1) + text[at])) code += ' '
    }
    code += text.slice(Math.min(at, end), end)
  }
  if (code.includes('\n')) {
    code = code
      .split('\n')
      .map((line) => line.trim())
      .filter((line, index) => line || index === 0)
      .reduce((joined, line) => {
        if (/^[)\]>]/.test(line)) return joined.replace(/,$/, '') + line
        return /[([<]$/.test(joined)
          ? joined + line
          : `${/^\}/.test(line) ? joined.replace(/[,;]$/, '') : joined} ${line}`
      })
      .replace(/^(?=[=:]|extends |implements )/, /^\s/.test(code) ? ' ' : '')
  }
  return code.trimEnd() + (end < to ? ' …' : '')
}
