import { quote, type Reporter } from '../../model/diagnostic'
import { CODELINE_MARKS, LIST_MARK, type SourceLine, tagOf } from '../ketchup/tags'
import type { Code } from './code'

/** A captured line, with the offset of its text in the file. */
export type CapturedLine = SourceLine & { offset?: number }

const MARKS = new RegExp(CODELINE_MARKS, 'gu')

/** Whether a codeline is open after one more line. */
export function codelineOpenAfter(wasOpen: boolean, { text }: SourceLine): boolean {
  if (!wasOpen && !text.includes('/-')) return false
  let open = wasOpen && text !== '' && !text.startsWith('@') && !LIST_MARK.test(text)
  if (!text.includes('/-') && !text.includes('-/')) return open
  for (const [mark] of text.matchAll(MARKS)) if (mark === '/-' || mark === '-/') open = mark === '/-'
  return open
}

/** Whether a line is a tag that takes the code under it for lack of text. */
export function wantsCode(line: SourceLine): boolean {
  const tag = tagOf(line)
  if (!tag || tag.rest || tag.name === 'class' || tag.name === 'method') return false
  return tag.kind === 'text' || tag.kind === 'header' || tag.kind === 'setting'
}

const isSentence = (text: string): boolean =>
  /\s/.test(text) && (/[^.][.!?]$/.test(text) || /^\p{Lu}\p{Ll}+(?: [\p{Ll}\p{N},']+){3}/u.test(text))

/** Gives each `@class` and `@method` without text the signature of the next declaration. */
export function withSignatures(section: CapturedLine[], code: Code, lastLine: number, report: Reporter): SourceLine[] {
  const lines: SourceLine[] = []
  section.forEach((line, at) => {
    const { offset } = line
    lines.push(line)
    const tag = offset === undefined ? undefined : tagOf(line)
    if (offset === undefined || (tag?.name !== 'class' && tag?.name !== 'method')) return
    const next = section[at + 1]
    const header = !tag.rest && next?.text && !tagOf(next) ? next : undefined
    const isBare = !tag.rest && !header
    const declaration = isBare || (header && isSentence(header.text)) ? code.declarationAfter(offset) : undefined
    const owner = tag.name === 'method' && code.ownerOf(isBare && declaration ? declaration.line : line.line)
    if (owner) line.owner = owner
    if (isBare && declaration) lines.push(declaration)
    else if (isBare) {
      report.warn(line, `@${tag.name} has no text and no declaration follows it; write the header under the tag`)
      line.origin = 'reported'
    } else if (header && declaration && declaration.line <= lastLine + 2) {
      const mend = `to get the signature instead, put a marker alone on a line between @${tag.name} and the text`
      report.warn(header, `the sentence ${quote(header.text)} becomes the header of this @${tag.name}; ${mend}`)
    }
  })
  return lines
}
