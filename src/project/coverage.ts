import { firstFew } from '../base/first-few'
import type { Export } from '../dialects/jsdoc/exports'
import type { Api } from '../model/api'
import { byPosition, type Diagnostic, diagnostic } from '../model/diagnostic'
import { qualifiedName } from '../model/walk'

const MOST_NAMED = 10

/** The exports that count: in a site by entry those that users can import, and else those of every file. */
export function exportsIn(site: Api | Map<string, { exports?: Export[] }>): (Export & { path: string })[] {
  if (site instanceof Map)
    return [...site].flatMap(([path, { exports = [] }]) => exports.map((one) => ({ ...one, path })))
  return site.items.flatMap(({ name, path, local, imports, symbols }) => {
    const own = symbols.filter((symbol) => qualifiedName(symbol) === name)
    const documented = own.some(({ body, inherits }) => body.length > 0 || inherits)
    return local && imports.length > 0 ? { name, path, line: own[0]?.line ?? 1, documented, isUnread: false } : []
  })
}

/** The documented share of the exports. Below the minimum each missing one is an error; above, the summary names them. */
export function checkCoverage(
  all: (Export & { path: string })[],
  minimum: number,
): { summary: string; errors: Diagnostic[] } {
  const missing = all
    .filter((one) => !one.documented)
    .map(({ name, path, line }) => diagnostic('error', path, { line }, name))
    .sort(byPosition)
  const share = all.length > 0 ? (100 * (all.length - missing.length)) / all.length : 100
  const figure = `${Math.floor(share * 10) / 10}% of the exports are documented (${all.length - missing.length} of ${all.length})`
  const names = missing.map(({ message, file, line }) => `${message} (${file}:${line})`)
  const hint = all.some((one) => one.isUnread && !one.documented) ? '; JSDoc counts only with the dialect jsdoc' : ''
  const errors = missing.map((one) => ({
    ...one,
    message: `${one.message} is not documented; ${figure}, and minCoverage is ${minimum}%${hint}`,
  }))
  return {
    summary: `${figure}${names.length > 0 ? `; missing are ${firstFew(names, MOST_NAMED)}` : ''}.`,
    errors: share < minimum ? errors : [],
  }
}
