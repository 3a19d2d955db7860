import type { SymbolBlock, SymbolKind } from '../../model/document'
import { blockText } from '../../model/plain-text'
import type { Declaration } from '../../source/script/declaration'
import { parseMarkdown } from '../markdown'
import { badgeOf, bodyOf, inheritedName } from './body'
import { type DocComment, splitNamed, splitType, type Tag, tagIn } from './comment'

/** The parameter list that a comment's tags spell. */
export function parametersIn(comment: DocComment): string {
  const names = comment.filter((tag) => tag.name === 'param').map((tag) => splitNamed(tag.text))
  return `(${names
    .filter(({ name }) => !name.includes('.'))
    .map(({ name, optional }, index) => (name || `arg${index + 1}`) + (optional ? '?' : ''))
    .join(', ')})`
}

export function addBadge(symbol: SymbolBlock, badge: string): void {
  symbol.badges = [...new Set(symbol.badges).add(badge)]
}

/** `@category` and `@group` name a heading by their first paragraph. */
function addHeading(symbol: SymbolBlock, { name, text, line }: Tag, language: string): void {
  const field = name === 'category' ? 'categories' : 'groups'
  const heading = blockText(parseMarkdown(text.trim(), line, language).slice(0, 1)).trim() || text.trim()
  if (heading) symbol[field] = [...new Set(symbol[field]).add(heading)]
}

/** Gives a symbol the text, the badges and the headings of a comment. */
export function addText(symbol: SymbolBlock, comment: DocComment, language: string): void {
  symbol.body = bodyOf(comment, language, true)
  for (const tag of comment) {
    const badge = badgeOf(tag)
    if (badge && (tag.rule || !symbol.signature.split(' ').includes(badge))) addBadge(symbol, badge)
    if (tag.name === 'category' || tag.name === 'group') addHeading(symbol, tag, language)
  }
}

/** Adds what a comment says to a symbol. */
export function describe(symbol: SymbolBlock, comment: DocComment, language: string): SymbolBlock {
  addText(symbol, comment, language)
  const inherits = inheritedName(comment)
  if (inherits !== undefined) symbol.inherits = inherits
  for (const tag of comment) {
    if (tag.name === 'expand' || tag.name === 'inline') symbol.expands = true
    if (tag.name === 'memberof' && tag.text) symbol.memberOf = /^!?\s*(\S+)/.exec(tag.text)?.[1]
    if (tag.name !== 'extends' && tag.name !== 'implements') continue
    const parent = /^[\w$.]*[\w$]/.exec(splitType(tag.text).type ?? tag.text)?.[0]
    if (parent) symbol.extends = [...new Set(symbol.extends).add(parent)]
  }
  return symbol
}

/** The type that a comment gives a value. */
export function typeIn(comment: DocComment | undefined): string | undefined {
  const tag = comment?.find(({ name }) => name === 'type' || name === 'member' || name === 'constant')
  return tag && (splitType(tag.text).type ?? (tag.name === 'type' ? /^\S+/.exec(tag.text)?.[0] : undefined))
}

/** How a declaration is shown. With `isFromTags`, the comment has spelt its parameters, and the code's do not apply. */
export interface Shown {
  signature: string
  kind: SymbolKind
  isFromTags?: boolean
}

export function signatureOf(declared: Declaration, name: string, comment: DocComment | undefined): Shown {
  const { keyword, rest, value, kind, written } = declared
  if (written) return { signature: written, kind }
  const isValue = kind === 'variable' || kind === 'property'
  // A value that its comment gives parameters is a function that another one made.
  const isCalled = isValue && !rest && comment?.some((tag) => /^(?:function|param|returns)$/.test(tag.name))
  if (comment && (isCalled || tagIn(comment, 'overload'))) {
    return {
      signature: (isCalled ? '' : keyword) + name + parametersIn(comment),
      kind: kind === 'property' ? 'method' : isCalled ? 'function' : kind,
      isFromTags: true,
    }
  }
  const type = isValue && !rest.includes(':') && !keyword.includes('set ') ? typeIn(comment) : undefined
  const signature = `${keyword}${name}${rest}${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`
  if (tagIn(comment, 'class') && kind === 'function') return { signature, kind: 'class' }
  return { signature, kind: isValue && tagIn(comment, 'enum') ? 'enum' : kind }
}
