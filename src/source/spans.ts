import type { Language } from './languages'
import { scanMarkup } from './markup'
import type { Span } from './scanner'
import { scanCode } from './script-spans'

/** A stretch of a file that is code of one language. */
export interface Part {
  start: number
  end: number
  language: string
}

/** Where a file's comments, strings and code are. Both lists are in the order of the file. */
export interface Layout {
  spans: Span[]
  parts: Part[]
}

export function layoutOf(text: string, language: Language): Layout {
  switch (language.kind) {
    case 'text': {
      const end = text.length
      return { spans: [{ kind: 'comment', style: 'block', start: 0, end, textStart: 0, textEnd: end }], parts: [] }
    }
    case 'markup':
      return scanMarkup(text, language.name)
    default:
      return { spans: scanCode(text, language), parts: [{ start: 0, end: text.length, language: language.name }] }
  }
}
