import type { Reporter } from '../../model/diagnostic'
import type { Block } from '../../model/document'
import { type BlockTag, labelledSection, splitBlockTags, type TextLine } from '../block-tags'
import { blocksOf, codeOf } from './blocks'
import type { Context } from './inline'

const ROLES = {
  title: 'title',
  group: 'group',
  abstruct: 'abstract',
  abstract: 'abstract',
  description: 'description',
  param: 'param',
  result: 'result',
  syntax: 'syntax',
  example: 'example',
  end: 'text',
  references: 'references',
  reference: 'references',
  glossary: 'references',
} as const

type Role = (typeof ROLES)[keyof typeof ROLES] | 'unknown'

/** A stretch of a comment. Text under no tag has the role `text`. */
export interface Part extends BlockTag {
  role: Role
}

const ROLE_BY_NAME = new Map<string, Role>(Object.entries(ROLES))
const roleOf = (name: string): Role => ROLE_BY_NAME.get(name.toLowerCase()) ?? 'unknown'

/** Takes the `keyword || URL` lines up to the first empty one, and returns all other lines. */
function takeReferences({ lines }: BlockTag, references: Map<string, string>, report: Reporter): TextLine[] {
  const empty = lines.findIndex(({ text }, index) => index > 0 && !text)
  return lines.filter(({ text, line }, index) => {
    if (!text || (empty >= 0 && index > empty)) return true
    const bars = text.indexOf('||')
    const keyword = text.slice(0, Math.max(0, bars)).replace(/\s+/g, ' ').trim()
    const url = text.slice(bars + 2).trim()
    if (!keyword || !url) report.warn({ line }, 'the line defines no reference; write it as "keyword || URL"')
    else if ((references.get(keyword) ?? url) !== url)
      report.warn({ line }, 'the keyword has another URL already; rename one of the two')
    else {
      references.set(keyword, url)
      return false
    }
    return true
  })
}

/** Splits a comment at its tags, and adds what it defines to `references`. */
export function partsOf(lines: TextLine[], references: Map<string, string>, report: Reporter): Part[] {
  // `@end` is often left out, so any known tag ends an example too.
  const { description, tags } = splitBlockTags(
    lines,
    (name, current) => roleOf(name) !== 'unknown' || roleOf(current?.name ?? '') !== 'example',
  )
  const parts: Part[] = [{ role: 'text', name: '', line: lines[0]?.line ?? 1, lines: description }]
  for (const tag of tags) {
    const role = roleOf(tag.name)
    const own = tag.lines.map((one, index) => (index === 0 ? { ...one, text: one.text.trim() } : one))
    if (role === 'text' && parts.at(-1)?.role !== 'example')
      report.warn(tag, '@end closes nothing; remove it, or add @example before the code')
    if (role !== 'references') parts.push({ ...tag, role, lines: own })
    else parts.push({ ...tag, role: 'text', lines: takeReferences({ ...tag, lines: own }, references, report) })
  }
  return parts
}

/** A part that has no place of its own on the page. */
export function plainBlocks(part: Part, context: Context): Block[] {
  if (part.role === 'example') return codeOf(part.lines, 'applescript')
  const blocks = blocksOf(part.lines, context)
  return /^(?:text|abstract|description)$/.test(part.role) ? blocks : [labelledSection(part, blocks)]
}
