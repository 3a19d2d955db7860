import { languageOf } from '../../source/languages'
import { readScriptFile } from '../../source/script/file'
import type { Parse } from '../dialect'
import { docCommentsOf } from './attach'
import { documentOf } from './document'

export const parse: Parse = ({ path, text }, report, settings) => {
  const language = languageOf(path, settings.languages)
  const file = language && readScriptFile(path, text, language, report)
  return file && documentOf(file, docCommentsOf(file))
}
