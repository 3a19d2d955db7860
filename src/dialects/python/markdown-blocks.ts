import type { Block } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { capitalised, directiveBlocks } from './directives'
import { codeBlock, endOfRun, hanging, isIndented, lineAt, outdented, type Reader, type Rule, textAt } from './lines'
import { linkDefinition } from './markdown-links'

/** An opening fence and its language, which attributes such as `{test="skip"}` may follow. */
export const FENCE = /^(`{3,}(?=[^`]*$)|~{3,}(?= ?[a-z{])|~~~$) *(?:\{ ?\.)?([\w+#-]*(?![\w=]))?/

const ADMONITION = /^(?:!!!|\?\?\?\+?) *([A-Za-z][\w-]*):?(?: inline(?: end)?)?(?: +|$)/
const MILD_KIND = /^(?:note|abstract|summary|info|todo|tip|hint|success|question|example|quote|deprecated)$/
const GRAVE_KIND = /^(?:warning|caution|attention|important|danger|error|failure|bug)$/
const QUOTED = /^(["'])(.*)\1$/
const TAB = /^===[+!]{0,2} +"(.+)"$/
/** `/// kind | Title`, which a line of as many slashes closes. */
const SLASHES = /^(\/{3,}) ?([a-z][\w-]*)(?: ?\| ?(.*))?$/
const HEADING = /^(#{1,6}) +(?=[^\s#])/

/** The start of `!!! kind "Title"`. Words without quotes need a known kind, as `!!! DO NOT CALL !!!` is prose. */
function admonitionHead(text: string): { kind: string; rest: string } | undefined {
  const [head, word] = ADMONITION.exec(text) ?? []
  if (!head || !word) return undefined
  const [kind, rest] = [word.toLowerCase(), text.slice(head.length)]
  return !rest || QUOTED.test(rest) || MILD_KIND.test(kind) || GRAVE_KIND.test(kind) ? { kind, rest } : undefined
}

/** Whether a line opens a block whose body is indented under it. */
export const opensMarkdownBlock = (text: string): boolean => TAB.test(text) || admonitionHead(text) !== undefined

/** Whether a line starts a block of Markdown even in the middle of a paragraph. */
export const startsMarkdownBlock = (text: string): boolean =>
  opensMarkdownBlock(text) ||
  SLASHES.test(text) ||
  FENCE.test(text) ||
  /^#{2,6} +[^\s#]/.test(text) ||
  linkDefinition(text) !== undefined

/** A label is plain text, without markup and without the names of icons, such as `:x:`. */
function labelFrom(title: string, line: number, reader: Reader): string {
  const words = inlineText(reader.inline(title, line))
  return words.replace(/(?<!\S):[a-z][\w-]*:(?!\S)/g, '').trim() || words
}

/** Every note has the same colour, so a label has to say that it warns. */
function noteLabel(kind: string, title: string): string {
  if (!title) return capitalised(kind.replaceAll('-', ' '))
  return GRAVE_KIND.test(kind) && !title.toLowerCase().includes(kind) ? `${title} (${kind})` : title
}

export const admonition: Rule = (lines, at, reader) => {
  const head = admonitionHead(textAt(lines, at))
  if (!head) return undefined
  const { kind, rest } = head
  const line = lineAt(lines, at)
  const under = textAt(lines, at + 1)
  // A body that is not indented ends at the first empty line.
  const end = isIndented(under) ? at + 1 : endOfRun(lines, at + 1, (text) => !!text && !opensMarkdownBlock(text))
  const { body, next } = end > at + 1 ? { body: lines.slice(at + 1, end), next: end } : hanging(lines, at, '')
  // Words without quotes are a title if they are few, and otherwise the start of the body.
  const isTitle = body.some(({ text }) => text) && /^[^\s.]+(?: [^\s.]+){0,2}$/.test(rest)
  const written = QUOTED.exec(rest)?.[2] ?? (isTitle ? rest : undefined)
  const label = noteLabel(kind, labelFrom(written ?? '', line, reader))
  const text = written === undefined ? [{ text: rest, line }, ...body] : body
  return { blocks: [{ type: 'note', label, body: reader.blocks(text), line }], next }
}

export const slashedBlock: Rule = (lines, at, reader) => {
  const [, slashes, kind, title = ''] = SLASHES.exec(textAt(lines, at)) ?? []
  if (!slashes || !kind) return undefined
  const end = endOfRun(lines, at + 1, (text) => text.trim() !== slashes)
  const line = lineAt(lines, at)
  const content = outdented(lines, at + 1, end)
  // `version-added` and its kin mean what Sphinx's directives do.
  const [, event] = /^version-?(added|changed|removed|deprecated)$/.exec(kind) ?? []
  if (event) {
    const name = event === 'deprecated' ? event : `version${event}`
    return { blocks: directiveBlocks({ name, argument: { text: title, line }, content }, reader), next: end + 1 }
  }
  const label = noteLabel(kind, labelFrom(title, line, reader))
  const body = reader.blocks(content)
  return { blocks: [{ type: kind === 'tab' ? 'section' : 'note', label, body, line }], next: end + 1 }
}

/** Tabs are sections, one under the other. */
export const tab: Rule = (lines, at, reader) => {
  const [, title] = TAB.exec(textAt(lines, at)) ?? []
  if (!title) return undefined
  const { body, next } = hanging(lines, at, '')
  const line = lineAt(lines, at)
  return { blocks: [{ type: 'section', label: labelFrom(title, line, reader), body: reader.blocks(body), line }], next }
}

export const fenced: Rule = (lines, at) => {
  const [, fence, language] = FENCE.exec(textAt(lines, at)) ?? []
  if (!fence) return undefined
  const end = endOfRun(lines, at + 1, (text) => text.trim() !== fence)
  // A fence that never closes may be none, so its own line stays.
  const from = end < lines.length ? at + 1 : at
  const body = codeBlock(lines.slice(from, end), language)
  const [, label] = /\btitle="([^"]+)"/.exec(textAt(lines, at)) ?? []
  return { blocks: label ? [{ type: 'section', label, body, line: lineAt(lines, at) }] : body, next: end + 1 }
}

export const heading: Rule = (lines, at, reader) => {
  const [head, marks] = HEADING.exec(textAt(lines, at)) ?? []
  if (!head || !marks) return undefined
  const title = textAt(lines, at).slice(head.length)
  // One `#` also starts a comment in code that has no mark, so such a heading has to stand alone and look like a title.
  if (marks === '#' && (textAt(lines, at + 1) || !/^[\p{Lu}`].*[^.:]$/u.test(title))) return undefined
  const line = lineAt(lines, at)
  const content = reader.inline(title.replace(/ (?:#+|\{[: ]*#[\w-]+ ?\})$/, ''), line)
  const block: Block = { type: 'heading', level: marks.length, content, listed: false, line }
  return { blocks: [block], next: at + 1 }
}

/** A line that gives the address of a link shows nothing. */
export const usedDefinition: Rule = (lines, at, { targets }) => {
  const definition = linkDefinition(textAt(lines, at))
  return definition && targets.has(definition.label) ? { blocks: [], next: at + 1 } : undefined
}
