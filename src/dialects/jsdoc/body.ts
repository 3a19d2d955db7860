import type { Block, Definition, Definitions } from '../../model/document'
import { dedent } from '../../source/lines'
import { parseMarkdown } from '../markdown'
import { type DocComment, splitNamed, splitType, type Tag, type TagParts } from './comment'
import { BADGES, HIDING, SILENT } from './tag-names'

/** The parts of a symbol's text, in the order in which they are shown. */
interface Parts {
  notes: Block[]
  description: Block[]
  lists: Map<string, Definitions>
  results: Block[]
  sections: Map<string, Extract<Block, { type: 'section' }>>
  language: string
}

type TagRule = (tag: Tag, parts: Parts) => void

const INHERIT_DOC = /\{@inheritdoc\b([^{}]{0,200})\}/i

/** A tag's later lines are often indented under its first, which must not make them code. */
function prose(text: string, tag: Tag, { language }: Parts): Block[] {
  if (!tag.written || !text.includes('\n')) return parseMarkdown(text, tag.line, language)
  const [first = '', ...rest] = text.split('\n')
  const skipped = tag.text.split('\n').length - rest.length - 1
  return parseMarkdown([first, ...(rest[0] ? dedent(rest) : rest)].join('\n'), tag.line + skipped, language)
}

function append<T>(into: T[], more: T[]): void {
  for (const one of more) into.push(one)
}

const describe: TagRule = (tag, parts) =>
  append(
    parts.description,
    prose(tag.text.includes('{@') ? tag.text.replace(INHERIT_DOC, '').trimEnd() : tag.text, tag, parts),
  )

function row(kind: Definitions['kind'], label: string | undefined, split: (text: string) => TagParts): TagRule {
  return (tag, parts) => {
    const { type, name, optional, default: initial, description } = split(tag.text)
    const definition: Definition = { name, body: prose(description, tag, parts), line: tag.line }
    if (type) definition.valueType = type
    if (optional) definition.optional = true
    if (initial !== undefined) definition.default = initial
    const list = parts.lists.get(tag.name)
    if (list) list.rows.push(definition)
    else {
      const created: Definitions = { type: 'definitions', kind, rows: [definition], line: tag.line }
      if (label) created.label = label
      parts.lists.set(tag.name, created)
    }
  }
}

function result(label?: string): TagRule {
  return (tag, parts) => {
    const { type, description } = splitType(tag.text)
    if (!type && !description) return
    const block: Block = { type: 'returns', body: prose(description, tag, parts), line: tag.line }
    if (label) block.label = label
    if (type) block.valueType = type
    parts.results.push(block)
  }
}

function addSection(label: string, body: Block[], tag: Tag, { sections }: Parts): void {
  const section = sections.get(label) ?? { type: 'section', label, body: [], line: tag.line }
  append(section.body, body)
  sections.set(label, section)
}

const codeLine = (text: string, line: number): Block => ({ type: 'paragraph', content: [{ type: 'code', text }], line })

const example: TagRule = (tag, parts) => {
  const [, caption = '', text = ''] = /^(?:\s*<caption>(.{0,500}?)<\/caption>)?([\s\S]*)$/.exec(tag.text) ?? []
  const code = dedent(text.split('\n')).join('\n').replace(/^\n+/, '')
  const body: Block[] = /^[ \t]*(?:```|~~~)/m.test(text)
    ? prose(text, tag, parts)
    : code
      ? [{ type: 'codeblock', code, language: parts.language, line: tag.line }]
      : []
  addSection('Example', [...parseMarkdown(caption, tag.line, parts.language), ...body], tag, parts)
}

const see: TagRule = (tag, parts) => {
  // A bare name is a link where it finds its symbol.
  const isName = /^[\w$]+(?:[.#~][\w$]+)*(?:\(\))?$/.test(tag.text)
  addSection('See also', isName ? [codeLine(tag.text, tag.line)] : prose(tag.text, tag, parts), tag, parts)
}

const initialValue: TagRule = (tag, parts) => {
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

const throws: TagRule = (tag, parts) => {
  if (thrown(tag.text).name) row('exceptions', 'Throws', thrown)(tag, parts)
  else addSection('Throws', prose(tag.text, tag, parts), tag, parts)
}

const LABELS = new Map(Object.entries({ memberof: 'Member of', todo: 'To do' }))

const labelled: TagRule = (tag, parts) => {
  const name = tag.name === tag.written.toLowerCase() ? tag.written : tag.name
  addSection(
    LABELS.get(tag.name) ?? name.charAt(0).toUpperCase() + name.slice(1),
    prose(tag.text, tag, parts),
    tag,
    parts,
  )
}

/** Text that follows a tag which only names or marks the symbol is description. */
const remainder: TagRule = (tag, parts) => {
  if (/^(?:license|preserve|privateremarks|import|satisfies)$/.test(tag.name)) return
  const takesName =
    /^(?:class|function|member|constant|namespace|interface|name|typedef|callback|event|module|extends|implements|inheritdoc|access|exports|lends|constructs|type)$/.test(
      tag.name,
    )
  const { type, description } = splitType(tag.text)
  const [firstLine = ''] = tag.text.split('\n')
  const hasName = takesName && firstLine.trim() !== '' && !(type && /^(?:extends|implements|type)$/.test(tag.name))
  const isSentence =
    /^(?:class|function|constant|namespace|interface)$/.test(tag.name) && !type && /^\S+ [^-]/.test(firstLine)
  append(
    parts.description,
    prose(hasName && !isSentence ? description.replace(/^\S+\s*(?:-\s)?/, '') : description, tag, parts),
  )
}

const RULES = new Map<string, TagRule>(
  Object.entries({
    description: describe,
    file: describe,
    template: row('def', 'Type parameters', splitNamed),
    param: row('params', undefined, splitNamed),
    property: row('attributes', 'Properties', splitNamed),
    returns: result(),
    yields: result('Yields'),
    throws,
    example,
    see,
    default: initialValue,
    deprecated: (tag: Tag, parts: Parts) => {
      if (tag.text)
        parts.notes.push({ type: 'note', label: 'Deprecated', body: prose(tag.text, tag, parts), line: tag.line })
    },
  }),
)

export function isBadge({ name, text }: Tag): boolean {
  return (
    name === 'deprecated' || BADGES.has(name) || (!text && !RULES.has(name) && !SILENT.has(name) && !HIDING.has(name))
  )
}

/** The name after `@inheritDoc`, empty for none; or nothing without the tag. */
export function inheritedName(comment: DocComment): string | undefined {
  for (const { name, text } of comment) {
    if (name === 'inheritdoc') return /^[\w$.#]*/.exec(text)?.[0]
    const inline = text.includes('{@') ? INHERIT_DOC.exec(text) : null
    if (inline) return inline[1]?.trim()
  }
  return undefined
}

/** The text of a comment. A tag that nothing here knows becomes a section under its own name. */
export function bodyOf(comment: DocComment, language: string): Block[] {
  const parts: Parts = { notes: [], description: [], lists: new Map(), results: [], sections: new Map(), language }
  for (const tag of comment) {
    const rule = RULES.get(tag.name) ?? (SILENT.has(tag.name) || BADGES.has(tag.name) ? remainder : labelled)
    if (tag.text || RULES.has(tag.name)) rule(tag, parts)
  }
  const { notes, description, lists, results, sections } = parts
  const list = (name: string): Block | Block[] => lists.get(name) ?? []
  const filled = sections.size > 0 ? [...sections.values()].filter((section) => section.body.length > 0) : []
  return notes.concat(description, list('template'), list('param'), list('property'), results, list('throws'), filled)
}
