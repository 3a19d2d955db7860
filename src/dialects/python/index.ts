import { readPython } from '../../source/python'
import { exportedNames } from '../../source/python-variables'
import type { Parse } from '../dialect'
import { docstringOf } from '../eric/docstrings'
import { importOf, moduleNames } from '../eric/modules'
import { readDocstring } from './blocks'
import { publicSymbols } from './members'
import { isPublicModule } from './visibility'

export const parse: Parse = ({ path, text }, report) => {
  const file = readPython(text)
  const exports = exportedNames(file)
  if (!isPublicModule(path, exports)) return undefined
  const description = readDocstring(docstringOf(file, file, report))
  const { symbols, hasText } = publicSymbols(file, exports, report)
  if (description.length === 0 && !hasText) return undefined
  return {
    language: 'py',
    names: moduleNames(path),
    imports: file.imports.map((one) => importOf(one, path)),
    blocks: [...description, ...symbols],
  }
}
