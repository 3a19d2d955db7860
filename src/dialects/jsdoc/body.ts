import { parseDeclarationReference } from '../../model/declaration-reference'
import type { Block, Definition, Definitions, Inline } from '../../model/document'
import { dedent } from '../../source/lines'
import { parseMarkdown } from '../markdown'
import { type DocComment, splitNamed, splitType, type Tag, type TagParts } from './comment'
import { withoutRepeatedSummary } from './repeated-summary'
import { nameGivenBy } from './roles'
import { BADGES, HIDING, SILENT } from './tag-names'

/** The parts of a symbol's text. Most comments have few of them, so each is made when it is needed. */
interface Parts {
  notes?: Block[]
  description?: Block[]
  template?: Definitions
  param?: Definitions
  property?: Definitions
  results?: Block[]
  throws?: Definitions
  sections?: Map<string, Extract<Block, { type: 'section' }>>
  language: string
}

type ListName = 'template' | 'param' | 'property' | 'throws'

type TagReader = (tag: Tag, parts: Parts) => void

const INHERIT_DOC = /\{@inheritdoc\b([^{}]{0,200})\}/i

/** A tag's later lines are often indented under its first, which must not make them code. */
function prose(text: string, tag: Tag, { language }: Parts): Block[] {
  if (!tag.written || !text.includes('\n')) return parseMarkdown(text, tag.line, language)
  const [first = '', ...rest] = text.split('\n')
  const skipped = tag.text.split('\n').length - rest.length - 1
  return parseMarkdown([first, ...(rest[0] ? dedent(rest) : rest)].join('\n'), tag.line + skipped, language)
}

function append<T>(into: T[] | undefined, more: T[]): T[] {
  if (!into) return more
  for (const one of more) into.push(one)
  return into
}

function addDescription(text: string, tag: Tag, parts: Parts): void {
  parts.description = append(parts.description, prose(text, tag, parts))
}

const describe: TagReader = (tag, parts) =>
  addDescription(INHERIT_DOC.test(tag.text) ? tag.text.replace(INHERIT_DOC, '').trimEnd() : tag.text, tag, parts)

function row(
  listName: ListName,
  kind: Definitions['kind'],
  label: string | undefined,
  split: (text: string) => TagParts,
): TagReader {
  return (tag, parts) => {
    const { type: valueType, name, optional, default: initial, description } = split(tag.text)
    const { line } = tag
    const body = prose(description, tag, parts)
    const definition: Definition = valueType ? { name, body, line, valueType } : { name, body, line }
    if (optional) definition.optional = true
    if (initial !== undefined) definition.default = initial
    const list = parts[listName]
    if (list) list.rows.push(definition)
    else {
      const created: Definitions = { type: 'definitions', kind, rows: [definition], line }
      if (label) created.label = label
      if (listName === 'template') created.tag = listName
      parts[listName] = created
    }
  }
}

function result(label?: string): TagReader {
  return (tag, parts) => {
    const { type, description } = splitType(tag.text)
    if (!type && !description) return
    const block: Block = { type: 'returns', body: prose(description, tag, parts), line: tag.line }
    if (label) block.label = label
    if (type) block.valueType = type
    parts.results = append(parts.results, [block])
  }
}

function addSection(label: string, body: Block[], tag: Tag, parts: Parts): void {
  // A tag without text is worth a label only where the user asks for one.
  if (body.length === 0 && !tag.rule) return
  parts.sections ??= new Map()
  const section = parts.sections.get(label) ?? { type: 'section', label, tag: tag.name, body: [], line: tag.line }
  append(section.body, body)
  parts.sections.set(label, section)
}

const codeLine = (text: string, line: number): Block => ({ type: 'paragraph', content: [{ type: 'code', text }], line })

const example: TagReader = (tag, parts) => {
  const [, caption = '', text = ''] = /^(?:\s*<caption>(.{0,500}?)<\/caption>)?([\s\S]*)$/.exec(tag.text) ?? []
  const code = dedent(text.split('\n')).join('\n').replace(/^\n+/, '')
  const body: Block[] = /^[ \t]*(?:```|~~~)/m.test(text)
    ? prose(text, tag, parts)
    : code
      ? [{ type: 'codeblock', code, language: parts.language, line: tag.line }]
      : []
  addSection('Example', [...parseMarkdown(caption, tag.line, parts.language), ...body], tag, parts)
}

/** A bare name or declaration reference is a link where it finds its symbol, and no warning where it does not. */
function seen(tag: Tag, parts: Parts): Block[] {
  const { text, line } = tag
  if (parseDeclarationReference(text)?.name) {
    const children: Inline[] = [{ type: 'code', text }]
    return [{ type: 'paragraph', content: [{ type: 'reference', name: text, optional: true, children, line }], line }]
  }
  return /^[\w$]+(?:[.#~][\w$]+)*(?:\(\))?$/.test(text) ? [codeLine(text, line)] : prose(text, tag, parts)
}

const see: TagReader = (tag, parts) => addSection('See also', seen(tag, parts), tag, parts)

const initialValue: TagReader = (tag, parts) => {
  if (tag.text)
    addSection(
      'Default',
      /[`\n]|\{@|^[a-z]+ [a-z]/i.test(tag.text.replace(/^new /, ''))
        ? prose(tag.text, tag, parts)
        : [codeLine(tag.text, tag.line)],
      tag,
      parts,
    )
}

function thrown(text: string): TagParts {
  const { type = '', description } = splitType(text)
  return { name: type, description }
}

const throws: TagReader = (tag, parts) => {
  if (thrown(tag.text).name) row('throws', 'exceptions', 'Throws', thrown)(tag, parts)
  else addSection('Throws', prose(tag.text, tag, parts), tag, parts)
}

const LABELS = new Map(Object.entries({ memberof: 'Member of', todo: 'To do' }))

const labelled: TagReader = (tag, parts) => {
  const name = tag.rule || tag.name === tag.written.toLowerCase() ? tag.written : tag.name
  addSection(
    LABELS.get(tag.name) ?? name.charAt(0).toUpperCase() + name.slice(1),
    prose(tag.text, tag, parts),
    tag,
    parts,
  )
}

/** Text that follows a tag which only names or marks the symbol is description. */
const remainder: TagReader = (tag, parts) => {
  if (/^(?:license|preserve|privateremarks|import|satisfies)$/.test(tag.name)) return
  const takesName =
    /^(?:class|function|member|constant|namespace|interface|mixin|external|name|typedef|callback|event|module|extends|implements|inheritdoc|access|exports|lends|constructs|type)$/.test(
      tag.name,
    )
  const { type, description } = splitType(tag.text)
  const [firstLine = ''] = tag.text.split('\n')
  const hasName = takesName && firstLine.trim() !== '' && !(type && /^(?:extends|implements|type)$/.test(tag.name))
  const isSentence = /^(?:class|function|constant|namespace|interface|member)$/.test(tag.name) && !nameGivenBy(tag)
  addDescription(hasName && !isSentence ? description.replace(/^\S+\s*(?:-\s)?/, '') : description, tag, parts)
}

const RULES = new Map<string, TagReader>(
  Object.entries({
    description: describe,
    file: describe,
    template: row('template', 'def', 'Type parameters', splitNamed),
    param: row('param', 'params', undefined, splitNamed),
    property: row('property', 'attributes', 'Properties', splitNamed),
    returns: result(),
    yields: result('Yields'),
    throws,
    example,
    see,
    default: initialValue,
    deprecated: (tag: Tag, parts: Parts) => {
      if (!tag.text) return
      const note: Block = {
        type: 'note',
        label: 'Deprecated',
        tag: 'deprecated',
        body: prose(tag.text, tag, parts),
        line: tag.line,
      }
      parts.notes = append(parts.notes, [note])
    },
  }),
)

/** A longer text would not fit beside a signature. */
const MOST_BADGE_TEXT = 30

/** Whether a tag's text stands in its badge, as in "since 2.1". The text after a mark such as `@beta` never does. */
const hasTextInBadge = ({ name, text, rule }: Tag): boolean =>
  rule === 'badge' &&
  name !== 'deprecated' &&
  !BADGES.has(name) &&
  text.length <= MOST_BADGE_TEXT &&
  /^[^\n`{[<]+$/.test(text)

/** The badge that a tag gives its symbol, if any. */
export function badgeOf(tag: Tag): string | undefined {
  const { name, written, text, rule } = tag
  if (rule === 'badge') return hasTextInBadge(tag) ? `${written} ${text}` : name === 'deprecated' ? name : written
  if (rule) return undefined
  if (name === 'access' && text === 'protected') return text
  const isMark = !text && !RULES.has(name) && !SILENT.has(name) && !HIDING.has(name)
  return name === 'deprecated' || BADGES.has(name) || isMark ? name : undefined
}

/** The name after `@inheritDoc`, empty for none; or nothing without the tag. */
export function inheritedName(comment: DocComment): string | undefined {
  for (const { name, text } of comment) {
    if (name === 'inheritdoc') {
      const word = /^\S*/.exec(text)?.[0] ?? ''
      return parseDeclarationReference(word)?.name ? word : /^[\w$.#]*/.exec(word)?.[0]
    }
    const inline = INHERIT_DOC.exec(text)
    if (inline) return inline[1]?.trim()
  }
  return undefined
}

/** How a tag adds to the text. Where no badge can stand, as in a row, a tag that should be one is a section. */
function readerOf(tag: Tag, hasBadges: boolean): TagReader | undefined {
  const { name, text, rule } = tag
  const isSectionAlready = name === 'example' || name === 'see' || name === 'default'
  if (rule === 'section' && !isSectionAlready) return labelled
  if (rule === 'badge' && !hasBadges && !RULES.has(name)) return labelled
  if (hasBadges && hasTextInBadge(tag)) return undefined
  return RULES.get(name) ?? (text ? (SILENT.has(name) || BADGES.has(name) ? remainder : labelled) : undefined)
}

/**
 * The text of a comment. A tag that nothing here knows becomes a section under its own name. With `hasBadges`, the caller
 * shows the comment's badges.
 */
export function bodyOf(comment: DocComment, language: string, hasBadges = false): Block[] {
  const parts: Parts = { language }
  for (const tag of withoutRepeatedSummary(comment)) readerOf(tag, hasBadges)?.(tag, parts)
  const { notes, description = [], template, param, property, results, throws, sections } = parts
  const blocks = append(notes, description)
  if (template) blocks.push(template)
  if (param) blocks.push(param)
  if (property) blocks.push(property)
  if (results) append(blocks, results)
  // A `@throws` without a type has no row, so it shares a section with the list of those that have one.
  const untyped = throws && sections?.get('Throws')
  if (untyped) sections?.delete('Throws')
  if (throws) blocks.push(untyped ? { ...untyped, body: [{ ...throws, label: '' }, ...untyped.body] } : throws)
  if (sections) for (const section of sections.values()) blocks.push(section)
  return blocks
}
