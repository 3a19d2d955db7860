import { quote, type Reporter } from '../../model/diagnostic'
import { MOST_NESTING } from './codes'
import type { Paragraph } from './paragraphs'

/** A paragraph that the output shows. Neighbouring verbatim or data paragraphs are joined into one. */
export interface Shown extends Paragraph {
  kind: 'command' | 'ordinary' | 'verbatim' | 'data'
}

interface Region {
  name: string
  line: number
  holds: 'pod' | 'data' | 'nothing'
}

/** A colon makes the content POD. A name may list several formats, or with `!` all but those. */
function contentOf(name: string, formats: readonly string[]): Region['holds'] {
  const [, marks = '', list = ''] = /^([:!]*)(.*)/s.exec(name.toLowerCase()) ?? []
  const isNamed = list.split(',').some((format) => formats.includes(format))
  if (isNamed === marks.includes('!')) return 'nothing'
  return marks.includes(':') ? 'pod' : 'data'
}

function nameAndRest({ text }: Paragraph): [name: string, rest: string] {
  const [, name = '', rest = ''] = /^\s*(\S*)(.*)/s.exec(text) ?? []
  return [name, rest]
}

/** Applies `=begin`, `=end` and `=for`: drops what is meant for other formats, and tells the rest apart. */
export function shownParagraphs(paragraphs: Paragraph[], formats: readonly string[], report: Reporter): Shown[] {
  const shown: Shown[] = []
  const open: Region[] = []
  let joinable: Shown | undefined
  const within = (name: string): Region['holds'] =>
    open.at(-1)?.holds === 'nothing' ? 'nothing' : contentOf(name, formats)

  function addText(paragraph: Paragraph, holds: Region['holds']): void {
    if (holds === 'nothing' || !paragraph.text) return
    const kind = holds === 'data' ? 'data' : /^[ \t]/.test(paragraph.text) ? 'verbatim' : 'ordinary'
    if (kind !== 'ordinary' && joinable?.kind === kind) joinable.text += '\n'.repeat(paragraph.gap + 1) + paragraph.text
    else {
      joinable = { ...paragraph, command: undefined, kind }
      shown.push(joinable)
    }
  }

  function end(name: string, line: number): void {
    const index = open.findLastIndex((region) => region.name === name)
    const innermost = open.at(-1)
    if (!innermost) report.warn({ line }, '=end has no =begin; remove it')
    else if (innermost.name !== name)
      report.warn(
        { line },
        `=end does not match the =begin of line ${innermost.line}; write ${quote(`=end ${innermost.name}`)}`,
      )
    open.splice(index)
    joinable = undefined
  }

  /** Text that may have the region's `=end` right under it. */
  function addContent(paragraph: Paragraph): void {
    const region = open.at(-1)
    const closer = region && /(?:^|\n)=end[ \t]+(\S+)$/.exec(paragraph.text)
    const closes = closer && closer[1] === region.name
    addText(closes ? { ...paragraph, text: paragraph.text.slice(0, closer.index) } : paragraph, region?.holds ?? 'pod')
    if (!closes) return
    report.warn(paragraph, 'the =end of this paragraph is no command to other readers; put an empty line before it')
    end(region.name, paragraph.line)
  }

  for (const paragraph of paragraphs) {
    const { command, line } = paragraph
    if (!command) {
      addContent(paragraph)
      continue
    }
    joinable = undefined
    const [name, rest] = nameAndRest(paragraph)
    const holds = open.at(-1)?.holds ?? 'pod'
    if (command === 'end') end(name, line)
    else if (command !== 'begin' && command !== 'for') {
      if (holds === 'data' && !/^(?:cut|pod|encoding)$/.test(command))
        report.warn(paragraph, `${quote(`=${command}`)} stands among data; put =end before it`)
      if (holds !== 'nothing') shown.push({ ...paragraph, kind: 'command' })
    } else if (!name) report.warn(paragraph, `=${command} names no format; write one, as in "=${command} html"`)
    else if (command === 'for') {
      addText(
        { ...paragraph, text: within(name) === 'pod' ? rest.trim() : rest.replace(/^[ \t]*\n?/, '') },
        within(name),
      )
      joinable = undefined
    } else if (open.length >= MOST_NESTING)
      report.warn(paragraph, `regions nest more than ${MOST_NESTING} deep, so this =begin has no effect; add =end`)
    else {
      open.push({ name, line, holds: within(name) })
      // The rest of the first line is a parameter for the formatter.
      addContent({ ...paragraph, text: rest.replace(/^[^\n]*\n?/, ''), line: line + 1 })
    }
  }
  for (const region of open)
    report.warn(region, `=begin is never closed, so it takes the rest of the file; add ${quote(`=end ${region.name}`)}`)
  return shown
}
