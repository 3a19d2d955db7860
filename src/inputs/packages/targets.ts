// Node's rules for what `exports` may hold. A subpath that breaks them cannot be imported, so it is no entry.
import { posix } from 'node:path'
import { isRecord } from '../../base/plain-data'
import { quote } from '../../model/diagnostic'

/** A part of `exports` that Node refuses. */
export interface Rejection {
  /** The key or the target, as it is written. */
  text: string
  /** Follows "Node rejects": `its target "a.js", which does not start with "./"`. */
  cause: string
  /** In an array, Node goes on to the next target. */
  hasFallback?: boolean
}

/** What a value of `exports` gives an importer: a path from the package's folder, a `null` that blocks, or an error. */
export type Leaf = string | null | Rejection

export const isRejection = (leaf: Leaf | undefined): leaf is Rejection => isRecord(leaf)

const withoutEscapes = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))

/** A target is a URL, so `./a%20b.js?x` is the file `a b.js`. */
function leafOf(target: unknown): Leaf {
  const text = typeof target === 'string' ? target : JSON.stringify(target)
  const rejection = (why: string, hasFallback = false): Rejection => ({
    text,
    cause: `its target ${quote(text)}, which ${why}`,
    hasFallback,
  })
  if (typeof target !== 'string') return rejection('is no string', true)
  if (!text.startsWith('./')) return rejection('does not start with "./"', true)
  const segments = text.slice(2).split(/[\\/]/).map(withoutEscapes)
  const barred = segments.find((one) => /^(?:\.\.?|node_modules)$/i.test(one))
  if (barred) return rejection(`has the segment ${quote(barred)}`, true)
  const path = text.replace(/[?#].*/s, '').replaceAll('\\', '/')
  if (/%2f|%5c/i.test(path)) return rejection('has an encoded slash')
  if (path.endsWith('/')) return rejection('is a folder')
  if (!path.endsWith('*') && !posix.extname(withoutEscapes(path))) return rejection('has no extension')
  try {
    return decodeURIComponent(path)
  } catch {
    return rejection('has a "%" that is not written as "%25"')
  }
}

/** The leaves of a value of `exports` where some conditions hold, in the order written. Node takes the first. */
export function leavesOf(value: unknown, holds: (condition: string) => boolean): Leaf[] {
  if (value === null) return [null]
  if (Array.isArray(value)) {
    const items = value.map((one) => leavesOf(one, holds)).filter((leaves) => leaves.length > 0)
    const taken = items.filter(([first]) => first !== null && !(isRejection(first) && first.hasFallback))
    return taken.length > 0 ? taken.flat() : (items.at(-1) ?? (value.length === 0 ? [null] : []))
  }
  if (!isRecord(value)) return [leafOf(value)]
  const number = Object.keys(value).find((key) => /^(?:0|[1-9]\d*)$/.test(key))
  if (number) return [{ text: number, cause: `its condition ${quote(number)}, which is a number` }]
  return Object.entries(value).flatMap(([condition, inner]) => (holds(condition) ? leavesOf(inner, holds) : []))
}

/** Why no import can match a key of `exports`, given all its keys, if that is so. */
export function keyRejection(subpath: string, keys: string[]): Rejection | undefined {
  const condition = keys.find((key) => !key.startsWith('.'))
  if (condition !== undefined)
    return {
      text: condition,
      cause: `all of "exports", which has the condition ${quote(condition)} among its subpaths`,
    }
  const rejection = (why: string): Rejection => ({ text: subpath, cause: `its key ${quote(subpath)}, which ${why}` })
  if (!/^\.(?:$|\/)/.test(subpath)) return rejection('does not start with "./"')
  if (subpath.endsWith('/')) return rejection('ends with "/" and not with "/*"')
  return subpath.split('*').length > 2 ? rejection('has more than one "*"') : undefined
}
