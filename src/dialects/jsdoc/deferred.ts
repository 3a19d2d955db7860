import { DeferredText } from '../../model/deferred'
import type { Block } from '../../model/document'
import { bodyOf } from './body'
import { type DocComment, parseComment } from './comment'

/** A text that starts like this gives a block. One that only defines a link, for example, gives none. */
const STARTS_WITH_WORD = /^(?:[\w`]|\p{L})/u

/** What may make a heading: a hash sign, the end of an underline, or a tag that vanishes from the text. */
const MAY_HAVE_HEADING = /#(?![\w$])|[=-][^\S\n]*$|\{@inheritdoc/im

class DeferredComment extends DeferredText {
  declare readonly language: string

  constructor(value: string, line: number, language: string) {
    super(value, line)
    this.language = language
  }

  protected parse(): Block[] {
    return bodyOf(parseComment(this.code, this.line), this.language)
  }
}

/** The text of a comment, left unread where that is safe. `value` and `line` are what `tags` was parsed from. */
export function deferredBodyOf(tags: DocComment, value: string, line: number, language: string): Block[] {
  const canWait = STARTS_WITH_WORD.test(tags[0]?.text ?? '') && !tags.some(({ text }) => MAY_HAVE_HEADING.test(text))
  return canWait ? [new DeferredComment(value, line, language)] : bodyOf(tags, language)
}
