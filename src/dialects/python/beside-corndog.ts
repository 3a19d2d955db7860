import { reporter } from '../../model/diagnostic'
import { languageOf } from '../../source/languages'
import { capture } from '../corndog/capture'
import { MARKER, markersIn } from '../corndog/marker'
import type { Parse, ReadSettings, Source } from '../dialect'

/** The text with blanks for the lines of unmarked docstrings that a marked comment above them captures. */
function withoutCaptured({ path, text }: Source, settings: ReadSettings): string {
  const language = languageOf(path, settings.languages)
  if (!language || !settings.dialects.includes('corndog') || !text.includes(MARKER)) return text
  // The dialect `corndog` reports the problems of these comments.
  const { comments } = capture(text, language, settings.capture, reporter(path, []))
  const marked = new Set(comments.filter((one) => markersIn(one.text, '').length > 0).map(({ span }) => span))
  let kept = ''
  let done = 0
  for (const { span, offset, text: own } of comments) {
    if (offset < done || marked.has(span) || (span.style !== 'docstring' && !text.startsWith('#:', span.start)))
      continue
    kept += text.slice(done, offset) + ' '.repeat(own.length)
    done = offset + own.length
  }
  return kept + text.slice(done)
}

/** Keeps from a reader of docstrings the lines that Corndog shows, so that each is on the page once. */
export function besideCorndog({ parse }: { parse: Parse }): { parse: Parse } {
  return {
    parse: (source, report, settings) =>
      parse({ ...source, text: withoutCaptured(source, settings) }, report, settings),
  }
}
