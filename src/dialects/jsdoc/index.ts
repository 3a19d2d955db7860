import type { Parse } from '../dialect'
import { docCommentsOf } from './attach'
import { documentOf } from './document'

export const parse: Parse = (_source, report, { tags }, script) => {
  const file = script?.(report)
  return file && documentOf(file, docCommentsOf(file, tags))
}
