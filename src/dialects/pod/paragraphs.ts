import type { Reporter } from '../../model/diagnostic'
import type { Range } from './quoted'

/** Lines of POD with no empty one between them. */
export interface Paragraph {
  /** Without the equals sign. Absent for text. */
  command?: string
  /** What follows the command, or all of the text. No line ends with a space. */
  text: string
  line: number
  /** The empty lines between it and the paragraph before. */
  gap: number
}

/** The POD paragraphs of a file, with a `cut` at the end of each block. No block starts inside a `quoted` range. */
export function paragraphsOf(text: string, quoted: Range[], report: Reporter): Paragraph[] {
  const paragraphs: Paragraph[] = []
  let open: Paragraph | undefined
  let isPod = false
  let [gap, offset, podEnd, nextRange] = [0, 0, 0, 0]

  function isQuoted(at: number): boolean {
    while ((quoted[nextRange]?.end ?? Infinity) <= at) nextRange++
    const start = quoted[nextRange]?.start ?? Infinity
    // A string that starts inside POD is a mistake of the scanner's.
    return start <= at && start >= podEnd
  }

  for (const [index, raw] of text.split('\n').entries()) {
    const start = offset
    offset += raw.length + 1
    const command = /^=([a-zA-Z]\S*)/.exec(raw)?.[1]
    if (!isPod && (!command || isQuoted(start))) continue
    const line = index + 1
    const content = raw.trimEnd()
    if (/^=cut(?![a-zA-Z])/.test(raw)) {
      if (isPod) paragraphs.push({ command: 'cut', text: '', line, gap })
      else report.warn({ line }, '=cut ends no POD; remove it, or start the text above it with =pod')
      isPod = false
      open = undefined
      podEnd = offset
    } else if (!content) {
      open = undefined
      gap++
    } else if (open) open.text += `\n${content}`
    else {
      open = { command, text: command ? content.slice(command.length + 1) : content, line, gap }
      paragraphs.push(open)
      isPod = true
      gap = 0
    }
  }
  return paragraphs
}
