import { parseDeclarationReference, shownName } from '../../model/declaration-reference'
import type { Inline } from '../../model/document'

export const MOST_TAG_LENGTH = 500

/** `{@link target}`, with text after a space or a pipe or in brackets before it, and the other inline tags. */
export const INLINE_TAG = String.raw`(?:\[([^[\]\n]{1,200})\])?\{@(link(?:code|plain)?|tutorial|code|literal|label|include(?:Code)?)\s((?:[^{}]|\{[^{}@]{0,50}\}){0,${MOST_TAG_LENGTH}})\}`

/** A name without JSDoc's prefixes, such as `module:shop/cart~` and `event:`. */
const withoutPrefixes = (target: string): string =>
  target.replace(/^module:[^~#.\s]*[~#.](?=.)|\bevent:|^external:|^module:/g, '')

/** What a link to a name shows when it has no text of its own. */
function shownTarget(name: string): string {
  const reference = parseDeclarationReference(name)
  return reference ? shownName(reference) : name.replace(/^import\(.*\)\.(?=.)/, '')
}

/** A link's text, in which backquotes mark code. */
function withCode(text: string): { type: 'text' | 'code'; text: string }[] {
  // Splitting gives text, the opening backquotes and the code in turn.
  return text.split(/(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/).flatMap((piece, index) => {
    if (index % 3 === 1 || !piece) return []
    return index % 3 === 0 ? { type: 'text', text: piece } : { type: 'code', text: piece.replace(/^ (.+) $/, '$1') }
  })
}

/** The node for a match of {@link INLINE_TAG}. */
export function inlineTag(match: RegExpMatchArray, line: number): Inline {
  const { 0: whole, 1: before, 2: tag, 3: inside = '' } = match
  if (tag === 'link' && !before && /^\w+$/.test(inside))
    return { type: 'reference', name: inside, children: [{ type: 'code', text: inside }], line }
  const content = inside.trim().replace(/\s+/g, ' ')
  if (tag === 'code') return { type: 'code', text: content }
  if (tag === 'label') return { type: 'text', text: '' }
  if (tag?.startsWith('include') && content) {
    const include = tag === 'include' ? 'text' : 'code'
    return { type: 'link', href: content, include, children: [{ type: 'code', text: content }], line }
  }
  const [, target, after] = /^([^\s|]+)\s?\|?\s?(.*)$/.exec(content) ?? []
  if (tag === 'literal' || !target) return { type: 'text', text: target ? content : whole }
  const text = [before, after].filter(Boolean).join(' ')
  const isUrl = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|\.\.?\/)/i.test(target)
  const name = withoutPrefixes(target)
  const isCode = tag === 'linkcode' || (!text && !isUrl && tag === 'link')
  const pieces = text ? withCode(text) : [{ type: 'text', text: isUrl ? target : shownTarget(name) } as const]
  const children: Inline[] = isCode ? [{ type: 'code', text: pieces.map((one) => one.text).join('') }] : pieces
  if (isUrl) return { type: 'link', href: target, children, line }
  return { type: 'reference', name, children, line, ...(tag === 'tutorial' && { optional: true }) }
}
