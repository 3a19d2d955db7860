import type { Comment, Span } from 'oxc-parser'
import type { SymbolKind } from '../../model/document'
import { firstWhere } from '../lines'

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
  /** A short initial value. */
  value?: string
  /** The offsets that its comment may stand before, the most specific first. */
  commentOffsets: number[]
  start: number
  end: number
  /** The class of another file whose prototype it is added to. */
  owner?: string
  /** The top-level declaration that this member only refers to. */
  borrowed?: string
  parameters?: string[]
  extends?: string[]
  static?: boolean
  members: Declaration[]
  /** It is no part of the interface unless it has a comment: a key of an object, an overload's implementation. */
  needsComment?: boolean
}

/** A script's text with its comments. */
export interface Script {
  text: string
  comments: Comment[]
}

export function declaration(
  kind: SymbolKind,
  name: string,
  { start, end }: Span,
  more: Partial<Declaration> = {},
): Declaration {
  return { keyword: '', rest: '', commentOffsets: [start], members: [], ...more, kind, name, start, end }
}

/** A longer signature is cut short. */
const MOST_LENGTH = 2000

/** Code as it is written, on one line, without comments and without the stretches in `omitted`. */
export function codeBetween({ text, comments }: Script, start: number, to: number, omitted?: Span[]): string {
  const end = Math.min(to, start + MOST_LENGTH)
  let code = text.slice(start, end)
  if (omitted || code.includes('/')) {
    const inside = comments.slice(
      firstWhere(comments, (one) => one.start >= start),
      firstWhere(comments, (one) => one.start >= end),
    )
    let at = start
    code = ''
    for (const gap of [...inside, ...(omitted ?? [])].sort((a, b) => a.start - b.start)) {
      code += text.slice(at, Math.max(at, Math.min(gap.start, end)))
      at = Math.max(at, gap.end)
      while (text[at] === ' ' && /[\s(]/.test(code.slice(-1))) at++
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
