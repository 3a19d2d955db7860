import type { Reporter } from '../../model/diagnostic'
import { languageOf } from '../../source/languages'
import type { ReadSettings, Source } from '../dialect'
import { linesOf, type SourceLine } from '../ketchup/tags'
import { capture } from './capture'
import { MARKER } from './marker'

/** The Ketchup text of a file, section by section. */
export function extractSections(source: Source, report: Reporter, settings: ReadSettings): SourceLine[][] {
  const language = languageOf(source.path, settings.languages)
  if (!language) return []
  if (language.name === 'kp' && !/^[ \t]*-==(?![=-]|.*==-[ \t]*$)/m.test(source.text)) {
    const lines = linesOf(source.text)
    const first = lines.findIndex((line) => line.text)
    return first < 0 ? [] : [lines.slice(first, lines.findLastIndex((line) => line.text) + 1)]
  }
  return source.text.includes(MARKER) ? capture(source.text, language, settings.capture, report).sections : []
}

/** Sections as `corndog` prints them: with one empty line between them. */
export function printSections(sections: SourceLine[][]): string {
  const written = (line: SourceLine): string => (line.origin === 'implied' ? '' : `${line.text}\n`)
  return sections.map((section) => section.map(written).join('')).join('\n')
}
