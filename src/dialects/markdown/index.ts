import type { Block, Inline } from '../../model/document'
import { INLINE_TAG, inlineTag } from './links'
import { parseFullMarkdown } from './parser'

/** Any character or start of a line that could be Markdown, outside a plain `{@link Name}`. */
const MAY_BE_MARKUP = /[\\`*_[<&|~\t]|:\/\/|@(?:(?!link [\w$.#]+\})|(?<!\{@))| {2}|\n\n|\n[ #>+=-]|\n\d+[.)]/
const MAY_START_BLOCK = /^(?:[\s#>+=-]|\d+[.)])/
const TAGS = new RegExp(INLINE_TAG, 'g')

function plainParagraph(text: string, firstLine: number): Block {
  if (!text.includes('{@'))
    return { type: 'paragraph', content: [{ type: 'text', text: text.replaceAll('\n', ' ') }], line: firstLine }
  const content: Inline[] = []
  let line = firstLine
  let done = 0
  const addText = (end: number): void => {
    const lines = text.slice(done, end).split('\n')
    line += lines.length - 1
    if (end > done) content.push({ type: 'text', text: lines.join(' ') })
  }
  TAGS.lastIndex = 0
  for (let match = TAGS.exec(text); match; match = TAGS.exec(text)) {
    addText(match.index)
    content.push(inlineTag(match, line))
    done = TAGS.lastIndex
  }
  addText(text.length)
  return { type: 'paragraph', content: content.slice(), line: firstLine }
}

/** Reads Markdown with JSDoc's inline tags. Most comments are one plain paragraph, which needs no parser. */
export function parseMarkdown(text: string, firstLine: number, language: string): Block[] {
  if (!text.trim()) return []
  const isPlain = !MAY_BE_MARKUP.test(text) && !MAY_START_BLOCK.test(text) && text.length === text.trimEnd().length
  return isPlain ? [plainParagraph(text, firstLine)] : parseFullMarkdown(text, firstLine, language)
}
