import type { Inline } from '../../model/document'
import type { TextLine } from '../block-tags'

/** `[label]: address`, perhaps with a title. */
const DEFINITION = /^(\[[^[\]]+\]): +<?([^\s<>]+)>?(?: +"[^"]*")?$/
/** A link's text may hold brackets only in code. The bounds keep the search linear. */
const TEXT = /!?\[(?<label>(?:[^[\]`]|`[^`]{0,200}`){1,300})\]/
const ADDRESS =
  /\((?<href>(?:[^\s()[\]]|\([^\s()[\]]*\)){1,2000})(?: "[^"]{0,200}")?\)(?:\{[:. ]*[\w-]+=[^{}]{0,200}\})?/
const TARGET = /\[(?<target>[^[\]]{0,300})\]/

/** `[text](address)`, `[text][target]`, `[target][]` or `[label]`. */
export const MARKDOWN_LINK = new RegExp(`${TEXT.source}(?:${ADDRESS.source}|${TARGET.source})?`)

export const isAbsolute = (address: string): boolean => /^(?:https?|ftp|mailto):/.test(address)

/** Tells `../guide.md` from the argument in `[f, g](x)`. */
const isAddress = (text: string): boolean => isAbsolute(text) || /[/#]|\.(?:md|html?|png|svg|jpe?g|gif)$/.test(text)

/** Tells a name or an anchor from the subscript in `[i][j]` and the range in `[A-Z][a-z]`. */
const isName = (text: string): boolean => /^\.*[\p{L}_][\p{L}\p{N}_.-]+$/u.test(text) && !/^.-./.test(text)

/** What a line defines. The label is in lower case and keeps its brackets, so it is no reStructuredText name. */
export function linkDefinition(text: string): { label: string; address: string } | undefined {
  const [, label, address] = DEFINITION.exec(text) ?? []
  return label && address && isAddress(address) ? { label: label.toLowerCase(), address } : undefined
}

/** The addresses by label. A definition that no link uses is left out, and so stays on the page as a footnote. */
export function definedLinks(lines: TextLine[]): Map<string, string> {
  const texts = lines.map(({ text }) => text.trim())
  const prose = texts.filter((text) => !linkDefinition(text)).join(' ')
  const used = new Set(prose.toLowerCase().match(/\[[^[\]]+\]/g))
  const definitions = texts.flatMap((text) => linkDefinition(text) ?? [])
  return new Map(definitions.filter(({ label }) => used.has(label)).map(({ label, address }) => [label, address]))
}

/**
 * What a match of `MARKDOWN_LINK` shows, or nothing if its brackets are prose. A relative address starts from a page of
 * the author's MkDocs site, which is unknown here, so such a link is its text alone.
 */
export function markdownLink(
  match: RegExpExecArray,
  line: number,
  addresses: ReadonlyMap<string, string>,
  read: (text: string) => Inline[],
): Inline[] | undefined {
  const { label = '', href, target } = match.groups ?? {}
  const children = (): Inline[] => read(label).flatMap((node) => (node.type === 'link' ? node.children : node))
  if (href && isAbsolute(href)) return [{ type: 'link', href, children: children(), line }]
  // The brackets of `rows[0][1]` and `handlers[name](a/b)` are subscripts.
  if (/[\p{L}\p{N})\]`]/u.test(match.input.charAt(match.index - 1))) return undefined
  const address = href ?? addresses.get(`[${(target || label).toLowerCase()}]`)
  if (address && isAbsolute(address)) return [{ type: 'link', href: address, children: children(), line }]
  if (address) return isAddress(address) ? children() : undefined
  if (target === undefined) return undefined
  const name = (target || label).replace(/`|\(\)/g, '')
  if (!isName(name) && !(label.startsWith('`') && /^[\p{L}_.]/u.test(name))) return undefined
  const own = name.replace(/^\.+/, '')
  return own ? [{ type: 'reference', name: own, optional: true, children: children(), line }] : children()
}
