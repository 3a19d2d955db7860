import { languageOf } from '../../source/languages'
import type { Parse } from '../dialect'
import { parseKetchup } from '../ketchup'
import { extractSections } from './extract'

export const parse: Parse = (source, report, settings) => {
  const sections = extractSections(source, report, settings)
  if (sections.length === 0) return undefined
  const lines = sections.flatMap((section) => [...section, { text: '', line: section.at(-1)?.line ?? 1, column: 1 }])
  const language = languageOf(source.path, settings.languages)?.name ?? ''
  return parseKetchup(lines, report, { language, blankLineHeaders: settings.blankLineHeaders })
}
