import { shortHash } from '../../model/anchors'
import type { ApiItem } from '../../model/api'
import { safePage } from '../page-paths'

/** An entry's folder is its name, without the `@` of a scope. */
const folderOf = (entry: string): string => entry.replace(/^@/, '').replace(/(?<=^|\/)\.\.?(?=\/|$)/g, '')

export const entryPage = (entry: string): string => safePage(folderOf(entry), 'index')

/** Says which letters of a name are capitals, as a number in base 36 with one bit for each letter. */
function caseCode(name: string): string {
  const bits = [...name].reduceRight((sum, letter) => sum * 2n + BigInt(letter !== letter.toLowerCase()), 0n)
  return bits.toString(36)
}

/**
 * The page of an export is named after it. Many file systems take `Observable` and `observable` for one name, so a name
 * with capitals goes into a folder that its capitals decide. No other export can then ever move it.
 */
export function itemPage({ name: written, path, imports, isDefault }: ApiItem, home: string): string {
  // An export's name may be any string.
  const name = written.replaceAll('/', '-')
  if (imports.length === 0) return safePage(`${folderOf(home)}/unexported`, `${name}-${shortHash(`${path} ${name}`)}`)
  if (isDefault) return safePage(folderOf(home), 'default')
  const code = caseCode(name)
  return safePage(code === '0' && name !== 'index' ? folderOf(home) : `${folderOf(home)}/${code}`, name)
}
