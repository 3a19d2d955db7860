import { readPython } from '../../source/python'
import { exportedNames } from '../../source/python-variables'
import type { TextLine } from '../block-tags'
import type { Parse } from '../dialect'
import { docstringOf } from '../eric/docstrings'
import { importOf, moduleNames } from '../eric/modules'
import { readDocstring } from './blocks'
import { endOfRun, textAt } from './lines'
import { publicSymbols } from './members'
import { isRuler } from './sections'
import { isPublicModule } from './visibility'

/** A module's text often starts with the module's name as a title, which the page has already. */
function withoutTitle(lines: TextLine[], path: string): TextLine[] {
  const at = endOfRun(lines, 0, (text) => !text || isRuler(text))
  const isName = textAt(lines, at).split('.').at(-1) === moduleNames(path).at(-1)
  return isName && isRuler(textAt(lines, at + 1)) ? lines.slice(at + 2) : lines
}

export const parse: Parse = ({ path, text }, report, { isWhole }) => {
  const file = readPython(text)
  const exports = isWhole ? 'any' : exportedNames(file)
  if (!isPublicModule(path, exports)) return undefined
  const description = readDocstring(withoutTitle(docstringOf(file, file, report), path))
  const { symbols, hasText } = publicSymbols(file, exports, report)
  if (description.length === 0 && !hasText && !isWhole) return undefined
  return {
    language: 'py',
    names: moduleNames(path),
    imports: file.imports.map((one) => importOf(one, path)),
    blocks: [...description, ...symbols],
  }
}
