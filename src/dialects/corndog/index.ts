import { languageOf } from '../../source/languages'
import type { Parse } from '../dialect'
import { parseKetchup } from '../ketchup'
import type { SourceLine } from '../ketchup/tags'
import { extractSections } from './extract'

const BLANK: SourceLine = { text: '', line: 1, column: 1 }

export const parse: Parse = (source, report, settings) => {
  const sections = extractSections(source, report, settings)
  if (sections.length === 0) return undefined
  const lines: SourceLine[] = []
  for (const section of sections) {
    for (const line of section) lines.push(line)
    lines.push(BLANK)
  }
  const language = languageOf(source.path, settings.languages)?.name ?? ''
  return parseKetchup(lines, report, { language, blankLineHeaders: settings.blankLineHeaders })
}
