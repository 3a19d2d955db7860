import type { Inline } from '../../model/document'

export const MOST_TAG_LENGTH = 500

/** `{@link target}`, with text after a space or a pipe or in brackets before it, and the other inline tags. */
export const INLINE_TAG = String.raw`(?:\[([^[\]\n]{1,200})\])?\{@(link(?:code|plain)?|tutorial|code|literal|label|include(?:Code)?)\s([^{}]{0,${MOST_TAG_LENGTH}})\}`

/** A name without the module or package that other systems put before it, and the kind or label that they put after it. */
function bareName(target: string): string {
  return target
    .replace(/^(?:module:[^~#.\s]*[~#.]|import\(.*\)\.|[\w@/-]*!)(?=.)|\bevent:|^external:|^module:/g, '')
    .replace(/\((\w+):\w+\)$|(?<=[\w$]):\w+(?:\(\d+\))?$/, '$1')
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
  const quoted = /^`([^`]+)`$/.exec(text)?.[1]
  const isCode = tag === 'linkcode' || quoted !== undefined || (!text && !isUrl && tag === 'link')
  const children: Inline[] = [
    { type: isCode ? 'code' : 'text', text: quoted ?? (text || (isUrl ? target : bareName(target))) },
  ]
  if (isUrl) return { type: 'link', href: target, children, line }
  // A name after `package!` may well be another package's, and the graph follows `import('./a').B` as it stands.
  const isOptional = tag === 'tutorial' || /^[\w@/-]*!/.test(target)
  const name = target.startsWith('import(') ? target : bareName(target)
  return { type: 'reference', name, children, line, ...(isOptional && { optional: true }) }
}
