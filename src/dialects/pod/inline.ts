import { quote, type Reporter } from '../../model/diagnostic'
import type { Inline, ReferenceInline } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { type Code, type Piece, parseCodes } from './codes'
import { escapedCharacter } from './escapes'
import { linkParts } from './links'

/** What the codes around a piece of text do to it. */
interface Setting {
  report: Reporter
  isCode?: boolean
  isUnbroken?: boolean
  isLinked?: boolean
}

const SILENT: Reporter = { warn() {}, error() {} }

function literal(text: string, { isCode, isUnbroken }: Setting): Inline[] {
  return [{ type: isCode ? 'code' : 'text', text: isUnbroken ? text.replaceAll(' ', '\u00a0') : text }]
}

function asWritten({ letter, children }: Code, setting: Setting): Inline[] {
  return convert([`${letter}<`, ...children, '>'], setting)
}

function styled(type: 'strong' | 'emphasis', code: Code, setting: Setting): Inline[] {
  const children = convert(code.children, setting)
  return children.length > 0 ? [{ type, children }] : []
}

function character(code: Code, setting: Setting): Inline[] {
  const content = code.children.map((piece) => (typeof piece === 'string' ? piece : `${piece.letter}<…>`)).join('')
  const found = escapedCharacter(content.trim())
  if (found) return literal(found, setting)
  setting.report.warn(code, `${quote(`E<${content}>`)} names no character; use an HTML name or a Unicode number`)
  return asWritten(code, setting)
}

function link(code: Code, setting: Setting): Inline[] {
  const { report, isLinked } = setting
  if (isLinked) {
    report.warn(code, 'a link cannot hold another; close the first L<…> before this one')
    return convert(code.children, setting)
  }
  const { text, name, section, isUrl, lacksSlash } = linkParts(code.children)
  const plain = (pieces: Piece[]): string => inlineText(convert(pieces, { report: SILENT, isLinked: true }))
  const inferred = section.length > 0 ? ['"', ...section, name.length > 0 ? '" in ' : '"', ...name] : name
  const children = convert(text.length > 0 ? text : inferred, { ...setting, isLinked: true })
  const [page, part, { line }] = [plain(name), plain(section), code]
  if (isUrl) return [{ type: 'link', href: page, children, line }]
  if (!page && !part) {
    report.warn(code, 'L<…> leads nowhere; name a page, a /section or a URL')
    return children
  }
  if (lacksSlash) report.warn(code, `a link to a section needs a slash; write ${quote(`L</${part}>`)}`)
  const reference: ReferenceInline = { type: 'reference', name: page, children, line }
  if (part) reference.section = part
  if (page || lacksSlash) reference.optional = true
  return [reference]
}

const CODES: Record<string, (code: Code, setting: Setting) => Inline[]> = {
  B: (code, setting) => styled('strong', code, setting),
  I: (code, setting) => styled('emphasis', code, setting),
  F: (code, setting) => styled('emphasis', code, setting),
  C: (code, setting) => convert(code.children, { ...setting, isCode: true }),
  S: (code, setting) => convert(code.children, { ...setting, isUnbroken: true }),
  E: character,
  L: link,
  X: () => [],
  Z(code, setting) {
    if (code.children.length === 0) return []
    setting.report.warn(code, 'Z<> takes no text; move the text out of it')
    return convert(code.children, setting)
  },
}

function unknown(code: Code, setting: Setting): Inline[] {
  setting.report.warn(code, `${code.letter}<…> is no formatting code; write ${code.letter}E<lt> for the plain text`)
  return asWritten(code, setting)
}

function convert(pieces: Piece[], setting: Setting): Inline[] {
  const nodes: Inline[] = []
  // A code that shows nothing may stand between two spaces.
  let endsWithSpace = false
  for (const piece of pieces) {
    const made =
      typeof piece === 'string'
        ? literal(endsWithSpace ? piece.replace(/^ /, '') : piece, setting)
        : (CODES[piece.letter] ?? unknown)(piece, setting)
    if (made.length > 0) endsWithSpace = typeof piece === 'string' && piece.endsWith(' ')
    for (const node of made) {
      const last = nodes.at(-1)
      if ('text' in node && last?.type === node.type) last.text += node.text
      else if (!('text' in node) || node.text) nodes.push(node)
    }
  }
  return nodes
}

/** The text of an ordinary paragraph, a heading or an item. */
export function podInlines(text: string, line: number, report: Reporter): Inline[] {
  const nodes = convert(parseCodes(text, line, report), { report })
  const [first, last] = [nodes[0], nodes.at(-1)]
  if (first?.type === 'text') first.text = first.text.trimStart()
  if (last?.type === 'text') last.text = last.text.trimEnd()
  return nodes.filter((node) => node.type !== 'text' || node.text)
}
