import { dedent } from '../../source/lines'
import { openBrackets } from '../../source/stated'
import type { TagRules } from '../dialect'
import { BADGES, canonicalName, HIDING, isKnown, SILENT } from './tag-names'
import { ruleFor } from './tag-rules'

/** A tag and all its text, up to the next one. */
export interface Tag {
  /** The canonical name. */
  name: string
  written: string
  text: string
  line: number
  /** What the option `tags` says about it. That replaces what its name alone would do. */
  rule?: TagRules[string]
}

/** A JSDoc block. Its description is a tag too, the first. */
export type DocComment = Tag[]

/** A name that goes on with `(`, `/` or `.` is a decorator, a scoped package or an address. */
const TAG = /^([ \t]*)@([a-z][a-z\d_-]*):?(?=[\s{]|$)[ \t]*/i
/** What a decorator may stand before: a class, a function, a field or a method, in JavaScript or in Python. */
const DECLARATION =
  /^(?:@[\w$.]+(?:\(.*\))?\s+)*(?:(?:export|class|function|def|abstract|public|private|protected|readonly|static|accessor|async|get|set)\s+[\w$#*[]|[*#]?[\w$]+[?!]?\s*(?:[:;]|=(?!>)|(?:<.*>)?\((?:.*\{\s*(?:.*\})?|.*\)\s*:[^=]*)?$))/

/** The lines of a comment's text without their gutter. The indentation that they share goes too. */
function linesOf(value: string): string[] {
  const [first = '', ...rest] = value
    .slice(1)
    .replace(/(?<!\*)\*+$/, (stars, at: number) => (/\s/.test(value.charAt(at)) ? '' : stars))
    .split('\n')
  let isBare = false
  const lines = rest.map((line) => {
    const text = line.trimStart()
    if (text.startsWith('*')) return text.slice(text[1] === ' ' ? 2 : 1).trimEnd()
    isBare ||= text !== ''
    return line.trimEnd()
  })
  const isIndented = lines.every((line) => !line || line.startsWith(' ') || line.startsWith('\t'))
  const hasGutter = !isBare || rest.filter((line) => /^\s*\*/.test(line)).length * 2 > rest.length
  return [first.trim(), ...(hasGutter ? (isIndented ? dedent(lines) : lines) : dedent(rest))]
}

/** On one line, a known tag may follow another tag or a full stop. */
function splitOneLine(line: string, rules: TagRules | undefined): string[] {
  const pieces: string[] = []
  let from = 0
  for (const { 1: written, index } of line.matchAll(/`[^`]*`|(?<=\s)@([a-z][a-z\d_-]*)(?=\s|$)/gi)) {
    const name = canonicalName(written ?? '')
    const isLast = index + name.length + 1 === line.length
    const rule = ruleFor(written ?? '', rules)
    const mayEndText = isLast && (rule !== undefined || HIDING.has(name))
    if (!(rule || isKnown(name)) || !(line[from] === '@' || line[index - 2] === '.' || mayEndText)) continue
    pieces.push(line.slice(from, index).trimEnd())
    from = index
  }
  return [...pieces, line.slice(from)]
}

/** Whether `@name` at the start of a line is part of the text around it. */
function isText(match: RegExpExecArray, lines: string[], index: number, current: Tag, rules?: TagRules): boolean {
  const written = match[2] ?? ''
  const isNamed = isKnown(canonicalName(written)) || ruleFor(written, rules) !== undefined
  if (current.name !== 'example')
    return written < 'a' && /^[A-Z][a-z]/.test(written) && !isNamed && /[^.\s]$/.test(lines[index - 1] ?? '')
  const [start, indent = ''] = match
  const rest = lines[index]?.slice(start.length) ?? ''
  const below = lines.slice(index + 1, index + 20).find((line) => !/^\s*@[\w$.]+(?:\(.*\))?\s*$/.test(line)) ?? ''
  const decorates = DECLARATION.test(rest || below.trim())
  // Inside braces nothing is a tag, and `@media (…) {` opens some.
  if (!isNamed || !/^[a-z]/.test(written))
    return decorates || rest.endsWith('{') || (indent.length > 1 && openBrackets(current.text) > 0)
  // A decorator shares a few names with tags: `@readonly id = 1`, `@sealed` above a class.
  return (
    decorates &&
    /^(?:readonly|override|sealed|final|deprecated|abstract|property)$/.test(written) &&
    (indent.length > 1 || !rest)
  )
}

/**
 * What is left of a tag that is omitted. The text after a mark such as `@beta` is description, and a tag such as
 * `@typedef` still says what the comment documents.
 */
function withoutOmitted(tag: Tag): Tag[] {
  if (tag.rule !== 'omit' || SILENT.has(tag.name)) return [tag]
  return tag.text && BADGES.has(tag.name) ? [{ ...tag, name: 'description' }] : []
}

/** Splits a comment at its tags. `value` is what stands between the delimiters, so it starts with a star. */
export function parseComment(value: string, firstLine: number, rules?: TagRules): DocComment {
  // A comment cannot hold its own closer, so authors write that with a backslash.
  const all = linesOf(value.replaceAll('*\\/', '*/'))
  const isOneLine = all.length === 1
  const lines = isOneLine ? splitOneLine(all[0] ?? '', rules) : all
  let current: Tag = { name: 'description', written: '', text: '', line: firstLine }
  const tags = [current]
  const hasFences = value.includes('```') || value.includes('~~~')
  let fence = ''
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] as string
    const line = isOneLine ? firstLine : firstLine + index
    const match = fence ? null : TAG.exec(text)
    const isTag = match !== null && !isText(match, lines, index, current, rules)
    const content = isTag ? text.slice(match[0].length) : text
    if (isTag) {
      current.text = current.text.trimEnd()
      current = { name: canonicalName(match[2] ?? ''), written: match[2] ?? '', text: content, line }
      const rule = ruleFor(current.written, rules)
      if (rule) current.rule = rule
      tags.push(current)
    } else if (current.text || current.written) current.text += `\n${text}`
    else {
      current.text = text
      current.line = line
    }
    if (!hasFences) continue
    const mark =
      content.includes('```') || content.includes('~~~') ? /^\s*(`{3,}(?!.*`)|~{3,})/.exec(content)?.[1] : undefined
    // A fence that never closes must not swallow the tags after it.
    if (mark && !fence) fence = lines.findLastIndex((later) => later.includes(mark)) > index ? mark : ''
    else if (mark?.startsWith(fence) || (fence && content.endsWith(fence))) fence = ''
  }
  current.text = current.text.trimEnd()
  return rules ? tags.flatMap(withoutOmitted) : tags
}

export function tagIn(comment: DocComment | undefined, name: string): Tag | undefined {
  return comment?.find((tag) => tag.name === name)
}

export function isHidden(comment: DocComment | undefined): boolean {
  return (
    comment?.some(({ name, text, rule }) =>
      rule ? rule === 'hide' : HIDING.has(name) || (name === 'access' && text.startsWith('private')),
    ) ?? false
  )
}

/** A tag's text taken apart: `{type} [name=default] - description`. */
export interface TagParts {
  type?: string
  name: string
  optional?: boolean
  default?: string
  description: string
}

/** The offset of the bracket that closes the one at the start, or -1. */
function closerOf(text: string, open: string, close: string): number {
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (text[at] === open) depth++
    else if (text[at] === close && --depth === 0) return at
  }
  return -1
}

export function splitType(text: string): TagParts {
  const plain = /^\{(\w+)\} (?=\w)/.exec(text)
  if (plain) return { type: plain[1], name: '', description: text.slice(plain[0].length) }
  const rest = text.trimStart()
  const end = rest.startsWith('{') && !rest.startsWith('{@') ? closerOf(rest, '{', '}') : -1
  const description = rest.slice(end + 1).replace(/^\s*(?:-[ \t]+(?![\s\S]*\n[ \t]*- ))?/, '')
  return { type: end < 0 ? undefined : rest.slice(1, end).replace(/\s+/g, ' ').trim(), name: '', description }
}

/** `{type} name description`, with nothing else about it. */
const PLAIN_NAMED = /^(?:\{(\w+)\} )?(\w+) (?:- )?(?=\w)/

export function splitNamed(text: string): TagParts {
  const plain = PLAIN_NAMED.exec(text)
  if (plain) return { type: plain[1], name: plain[2] ?? '', description: text.slice(plain[0].length) }
  const { type: before, description: rest } = splitType(text)
  // In `{string} - The text.` the dash stands where the name would.
  if (before !== undefined && /\}\s*-\s$/.test(text.slice(0, text.length - rest.length)))
    return { type: before, name: '', description: rest }
  const end = rest.startsWith('[') ? closerOf(rest, '[', ']') : -1
  const written = end < 0 ? (/^[^\s,]+(?:,\s*[A-Z]\w*(?=[\s,]|$))*/.exec(rest)?.[0] ?? '') : rest.slice(1, end)
  const after = rest.slice(end < 0 ? written.length : end + 1).replace(/^\s*[-:–—](?:\s|$)/, '')
  // The type may also follow the name.
  const { type = before, description } = before === undefined ? splitType(after) : { description: after.trimStart() }
  const equals = written.indexOf('=')
  const name = (equals < 0 ? written : written.slice(0, equals)).trim().replace(/:$/, '')
  const parts: TagParts = { type: type?.replace(/=$/, ''), name, description }
  if (end >= 0 || type?.endsWith('=')) parts.optional = true
  if (equals >= 0) parts.default = written.slice(equals + 1).trim()
  return parts
}
