// A default such as `tone = USUAL_TONE` means nothing to a reader, who cannot see the constant.

import type { Member } from '../../dialects/jsdoc/components/shape'
import type { Find } from './find'

/** A constant may name another. No real chain of them is longer than this. */
const MOST_STEPS = 4

const isName = (code: string): boolean =>
  /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(code) && !/^(?:true|false|null|undefined|NaN|Infinity)$/.test(code)

/** What a default comes to. A name stays unless it leads to a value that is written out. */
async function valueBehind(written: string, path: string, find: Find): Promise<string> {
  let [code, from] = [written, path]
  for (let step = 0; step < MOST_STEPS && isName(code); step++) {
    const found = await find(from, code)
    const value = found?.outline.constants.get(found.name)
    if (!found || value === undefined) return written
    code = value
    from = found.path
  }
  return isName(code) ? written : code
}

/** Some members of one declaration, with the values of the constants that their defaults name. */
export async function withConstantDefaults<T extends Pick<Member, 'name' | 'default' | 'path'>>(
  members: T[],
  find: Find,
): Promise<T[]> {
  if (!members.some((one) => one.default && isName(one.default))) return members
  const names = new Set(members.map(({ name }) => name))
  const resolved: T[] = []
  for (const member of members) {
    const { default: written = '', path, name } = member
    // In `{ width, height = width }` the name is another member's.
    const isConstant = isName(written) && (written === name || !names.has(written.split('.')[0] ?? ''))
    resolved.push(isConstant ? { ...member, default: await valueBehind(written, path, find) } : member)
  }
  return resolved
}
