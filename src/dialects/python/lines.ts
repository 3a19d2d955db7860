import type { Block, Inline } from '../../model/document'
import { dedent, indentOf } from '../../source/lines'
import type { TextLine } from '../block-tags'
import type { Targets } from './inline'

/** How a rule reads the text inside its construct. */
export interface Reader {
  blocks(lines: TextLine[]): Block[]
  inline(text: string, line: number): Inline[]
  targets: Targets
}

/** What a rule read, and the index of the first line that it left. */
export interface Match {
  blocks: Block[]
  next: number
}

/** Reads one construct if it starts at a line. A rule that declines looks at a few lines only, so reading is linear. */
export type Rule = (lines: TextLine[], at: number, reader: Reader) => Match | undefined

export const textAt = (lines: TextLine[], at: number): string => lines[at]?.text ?? ''

export const lineAt = (lines: TextLine[], at: number): number => lines[at]?.line ?? 1

export const isIndented = (text: string): boolean => indentOf(text) > 0

/** The index of the first line from `from` on for which `holds` fails. */
export function endOfRun(lines: TextLine[], from: number, holds: (text: string, at: number) => boolean): number {
  let at = from
  while (at < lines.length && holds(textAt(lines, at), at)) at++
  return at
}

export const nextFilled = (lines: TextLine[], from: number): number => endOfRun(lines, from, (text) => !text)

export const endOfIndented = (lines: TextLine[], from: number): number =>
  endOfRun(lines, from, (text) => !text || isIndented(text))

/** Some lines without the indentation that they share. */
export function outdented(lines: TextLine[], from = 0, to = lines.length): TextLine[] {
  const own = lines.slice(from, to)
  return dedent(own.map(({ text }) => text)).map((text, at) => ({ text, line: lineAt(own, at) }))
}

/** The text of an item: what is left of its first line, and the indented lines under it. */
export function hanging(lines: TextLine[], at: number, rest: string): { body: TextLine[]; next: number } {
  const next = endOfIndented(lines, at + 1)
  const under = outdented(lines, at + 1, next)
  return { body: rest ? withFirstLine({ text: rest, line: lineAt(lines, at) }, under) : under, next }
}

/** Joins a first line to the lines under it. If it opens a block that fills them, they get their indentation back. */
export function withFirstLine(first: TextLine, under: TextLine[], opensBlock = first.text.endsWith('::')): TextLine[] {
  const isFlush = opensBlock && !isIndented(textAt(under, nextFilled(under, 0)))
  return [first, ...(isFlush ? under.map(({ text, line }) => ({ text: text && `  ${text}`, line })) : under)]
}

export function codeBlock(lines: TextLine[], language?: string): Block[] {
  const filled = outdented(lines, nextFilled(lines, 0))
  const code = filled.map(({ text }) => text).join('\n')
  return code
    ? [{ type: 'codeblock', code: code.trimEnd(), ...(language && { language }), line: lineAt(filled, 0) }]
    : []
}
