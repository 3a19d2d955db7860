import { isBuiltin as isNodeModule } from 'node:module'
import type { Settings } from '../options'
import { providerOf } from '../surface/graph/built-ins'
import type { Origin } from '../surface/graph/graph'
import { splitName } from '../surface/graph/record'

/** Gives the address of the documentation of a name that the site does not declare, if one is known. */
export type ExternalLink = (name: string, origin: Origin | undefined) => string | undefined

const MDN = 'https://developer.mozilla.org/docs/Web'
const UTILITY_TYPES = 'https://www.typescriptlang.org/docs/handbook/utility-types.html'

function builtInUrl(written: string): string | undefined {
  const [name, member] = splitName(written.replace(/^Readonly(?=Array|Map|Set)/, ''))
  const page = encodeURIComponent(name) + (/^\w+$/.test(member) ? `/${member}` : '')
  switch (providerOf(name)) {
    case 'language':
      return `${MDN}/JavaScript/Reference/Global_Objects/${page}`
    case 'browser':
      return `${MDN}/API/${/^[a-z]/.test(name) ? 'Window/' : ''}${page}`
    case 'node':
      return `https://nodejs.org/api/${name === 'Buffer' ? 'buffer' : 'globals'}.html`
    case 'utility':
      return UTILITY_TYPES
    default:
      return undefined
  }
}

/** Nothing is fetched to check these addresses. Built-ins and Node's modules link only in a site by entry. */
export function createExternalLink({ externalLinks = {}, entries }: Settings): ExternalLink | undefined {
  const urls = new Map(Object.entries(externalLinks))
  if (urls.size + entries.length === 0) return undefined
  return (name, origin) => {
    if (origin?.kind === 'global') return entries.length > 0 ? builtInUrl(name) : undefined
    if (origin?.kind !== 'package') return undefined
    const { from } = origin
    const url = urls.get(from) ?? urls.get(/^(?:@[^/]+\/)?[^/]+/.exec(from)?.[0] ?? '')
    const exported = origin.name.replace(/^default\.(?=.)/, '')
    if (url)
      return url.replaceAll('{name}', encodeURIComponent(exported === 'default' || exported === '*' ? name : exported))
    const isNode = entries.length > 0 && (from.startsWith('node:') || isNodeModule(from))
    return isNode ? `https://nodejs.org/api/${encodeURIComponent(from.replace(/^node:|\/.*/g, ''))}.html` : undefined
  }
}
