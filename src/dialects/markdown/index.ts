import type { Block, Inline } from '../../model/document'
import { inlineTag, MOST_TAG_LENGTH } from './links'
import { parseFullMarkdown } from './parser'

/** Any character or start of a line that could be Markdown, outside a plain `{@link Name}`. */
const MAY_BE_MARKUP = /[\\`*_[<&|~\t]|:\/\/|@(?:(?!link [\w$.#]+\})|(?<!\{@))| {2}|\n\n|\n[ #>+=-]|\n\d+[.)]/
const MAY_START_BLOCK = /^(?:[\s#>+=-]|\d+[.)])/
const LINK = '{@link '

function plainContent(text: string, firstLine: number): Inline[] {
  let lineFeed = text.indexOf('\n')
  const flat = lineFeed < 0 ? text : text.split('\n').join(' ')
  let at = text.indexOf(LINK)
  if (at < 0) return [{ type: 'text', text: flat }]
  const content: Inline[] = []
  let line = firstLine
  let done = 0
  for (; at >= 0; at = text.indexOf(LINK, at + 1)) {
    const end = text.indexOf('}', at)
    if (end - at - LINK.length > MOST_TAG_LENGTH) continue
    for (; lineFeed >= 0 && lineFeed < at; lineFeed = text.indexOf('\n', lineFeed + 1)) line++
    if (at > done) content.push({ type: 'text', text: flat.slice(done, at) })
    content.push(inlineTag([text.slice(at, end + 1), '', 'link', flat.slice(at + LINK.length, end)], line))
    done = end + 1
  }
  if (done < text.length) content.push({ type: 'text', text: flat.slice(done) })
  return content
}

/** Reads Markdown with JSDoc's inline tags. Most comments are one plain paragraph, which needs no parser. */
export function parseMarkdown(text: string, firstLine: number, language: string): Block[] {
  const { length } = text.trimEnd()
  if (length === 0) return []
  if (length < text.length || MAY_BE_MARKUP.test(text) || MAY_START_BLOCK.test(text))
    return parseFullMarkdown(text, firstLine, language)
  return [{ type: 'paragraph', content: plainContent(text, firstLine), line: firstLine }]
}
