import { suggestion } from '../../base/nearest'
import { quote, type Reporter } from '../../model/diagnostic'
import type { Block } from '../../model/document'
import { isKnownEncoding } from '../../source/decode'
import { podInlines } from './inline'
import { createLists } from './lists'
import type { Paragraph } from './paragraphs'
import { shownParagraphs } from './regions'
import { verbatimBlock } from './verbatim'

/** The output for which POD is read. It decides which `=begin` and `=for` regions show. */
export interface PodTarget {
  /** The names of those regions, in lower case. */
  formats: readonly string[]
  /** The block for the data of one. */
  data(text: string, line: number): Block
}

const COMMANDS = 'head1 head2 head3 head4 head5 head6 over item back begin end for encoding pod cut'.split(' ')

/** `utf8` and `UTF-8` are one encoding. */
const bareName = (encoding: string): string => encoding.toLowerCase().replace(/[-_]/g, '')

export function podBlocks(paragraphs: Paragraph[], target: PodTarget, report: Reporter): Block[] {
  const blocks: Block[] = []
  const lists = createLists(blocks, report)
  let encoding: string | undefined

  function prose(text: string, line: number): Block[] {
    const content = podInlines(text, line, report)
    return content.length > 0 ? [{ type: 'paragraph', content, line }] : []
  }

  /** Keeps the text that a command does not take. Mostly the empty line after the command is missing. */
  function surplus({ command, text, line }: Paragraph, taken: RegExp): void {
    const rest = text.replace(taken, '')
    if (!rest.trim()) return
    report.warn({ line }, `=${command} does not take ${quote(rest.trim())}; put an empty line before that text`)
    prose(rest, line).forEach(lists.add)
  }

  function heading({ command = '', text, line }: Paragraph): void {
    lists.closeAll(`before the heading of line ${line}`)
    const content = podInlines(text, line, report)
    if (content.length > 0) blocks.push({ type: 'heading', level: Number(command.at(-1)), content, listed: true, line })
    else report.warn({ line }, `=${command} has no text; write the heading after it`)
  }

  function run(paragraph: Paragraph): void {
    const { command = '', text, line } = paragraph
    if (/^head[1-6]$/.test(command)) heading(paragraph)
    else if (command === 'item') lists.item(paragraph)
    else if (command === 'over') {
      surplus(paragraph, /^\s*(?:\d*\.)?\d+(?!\S)/)
      lists.over(paragraph)
    } else if (command === 'back') {
      lists.back(paragraph)
      surplus(paragraph, /^/)
    } else if (command === 'encoding') {
      const name = /\S+/.exec(text)?.[0] ?? ''
      if (encoding === undefined && !isKnownEncoding(name))
        report.warn(
          paragraph,
          `the encoding ${quote(name)} is unknown; save the file as UTF-8 and write "=encoding UTF-8"`,
        )
      encoding ??= name
      if (bareName(name) !== bareName(encoding))
        report.warn(paragraph, `=encoding contradicts the earlier ${quote(encoding)}; keep only one`)
      surplus(paragraph, /\S+/)
    } else if (command === 'pod') surplus(paragraph, /^[^\n]*/)
    else if (command !== 'cut') {
      report.warn(
        paragraph,
        `${quote(`=${command}`)} is no POD command${suggestion(command, COMMANDS, (one) => `=${one}`)}`,
      )
      lists.add({ type: 'section', label: command, body: prose(text, line), line })
    }
  }

  for (const paragraph of shownParagraphs(paragraphs, target.formats, report)) {
    const { kind, text, line } = paragraph
    if (kind === 'command') run(paragraph)
    else if (kind === 'ordinary') prose(text, line).forEach(lists.add)
    else lists.add(kind === 'data' ? target.data(text, line) : verbatimBlock(text, line))
  }
  lists.closeAll('after its last item')
  return blocks
}
