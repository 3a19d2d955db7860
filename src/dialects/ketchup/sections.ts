import { suggestion } from '../../base/nearest'
import type { Reporter } from '../../model/diagnostic'
import { lineFrom, type SourceLine, TAGS, type Tag, tagOf } from './tags'

/** A tag with its text, or without a tag a run of prose. */
export interface Section {
  tag?: Tag
  /** The tag's line, or the first line of the prose. */
  start: SourceLine
  /** Trimmed, except in a code block or a literal. */
  lines: SourceLine[]
}

const RULE: Tag = { name: 'hr', kind: 'empty', rest: '' }

function warnOfUnknownTag(line: SourceLine, tag: Tag | undefined, report: Reporter): void {
  const word = /^@(\p{L}[\p{L}\p{N}_-]*)/u.exec(line.text)?.[1]?.slice(0, 40)
  if (tag) report.warn(line, `@${word} ends nothing, because no @${tag.name.slice(3)} is open; it is shown as text`)
  else if (word && !line.origin) {
    report.warn(
      line,
      `unknown tag @${word} is shown as text${suggestion(word, TAGS.keys(), (one) => `@${one}`) || '.'} Write \\@ for an at sign`,
    )
  }
}

/** Splits text at empty lines and tags. */
export function splitSections(lines: SourceLine[], blankLineHeaders: boolean, report: Reporter): Section[] {
  const sections: Section[] = []
  const unclosed = new Set<string>()
  let open: Section | undefined
  let blanks = 0

  const openProse = (line: SourceLine): Section => {
    const section = { start: line, lines: [line] }
    sections.push(section)
    return section
  }
  const restOf = (line: SourceLine, tag: Tag): SourceLine =>
    lineFrom(line, line.text.trimEnd().length - tag.rest.length)

  /** Returns the index of the block's last line. */
  function readVerbatim(section: Section, name: string, from: number): number {
    let end = unclosed.has(name) ? lines.length : from
    for (let line = lines[end]; line && tagOf(line)?.name !== `end${name}`; line = lines[end]) end++
    const closer = lines[end]
    if (!closer) {
      unclosed.add(name)
      report.warn(section.start, `@${name} is never closed, so it ends at the next empty line; add @end${name}`)
      for (end = from; lines[end]?.text.trim(); ) end++
    }
    section.lines = lines.slice(from, end)
    const endTag = closer && tagOf(closer)
    if (closer && endTag?.rest) open = openProse(restOf(closer, endTag))
    return closer ? end : end - 1
  }

  for (let index = 0; index < lines.length; index++) {
    const raw = lines[index] as SourceLine
    const line = raw.text === raw.text.trim() ? raw : lineFrom(raw, 0)
    if (!line.text) {
      open = undefined
      blanks++
      continue
    }
    const gap = sections.length > 0 ? blanks : 0
    blanks = 0
    const tag = line.text[0] === '_' && /^_{3,}$/.test(line.text) && !line.origin ? RULE : tagOf(line)
    if (tag && tag.kind !== 'end') {
      const section: Section = { tag, start: line, lines: [] }
      sections.push(section)
      open = undefined
      if (tag.kind === 'verbatim') index = readVerbatim(section, tag.name, index + 1)
      else if (tag.kind === 'empty') open = tag.rest ? openProse(restOf(line, tag)) : undefined
      else {
        if (tag.rest) section.lines.push(restOf(line, tag))
        if (!tag.rest || tag.kind === 'text') open = section
      }
      continue
    }
    if (line.text[0] === '@') warnOfUnknownTag(line, tag, report)
    if (open) open.lines.push(line)
    else if (blankLineHeaders && gap >= 2) {
      sections.push({ tag: { name: gap === 2 ? 'h2' : 'h1', kind: 'header', rest: '' }, start: line, lines: [line] })
    } else open = openProse(line)
    // A signature is the whole of its header.
    if (line.origin === 'signature') open = undefined
  }
  return sections
}
