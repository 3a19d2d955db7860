// Builds a site with the installed command, and compares it with what the oracle expects.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Parser } from 'htmlparser2'

/** A build that never ends is one failure, and must not stop the others. */
const MOST_MILLISECONDS = 180_000

/** Gives the site's entries, each with its source file and the page of each export, and how the build went. */
export function buildSite(candk, root, output) {
  const start = performance.now()
  const flags = ['--site', '--entries', '.', '--format', 'html,json', '-o', output]
  const run = spawnSync(process.execPath, [candk, ...flags], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: MOST_MILLISECONDS,
  })
  const seconds = (performance.now() - start) / 1000
  const lines = (run.stderr ?? '').split('\n').filter(Boolean)
  const cause = run.error?.message ?? lines.find((line) => /error\b/i.test(line)) ?? lines.at(-1)
  const index = join(output, 'index.json')
  const { entries = [], pages = [] } = existsSync(index) ? JSON.parse(readFileSync(index, 'utf8')) : {}
  return {
    entries: entries.map(({ name, page, exports }) => ({
      name,
      file: join(root, pages.find((one) => one.page === page).path),
      pages: new Map(exports.map((one) => [one.name, join(output, `${one.page}.html`)])),
    })),
    seconds,
    warnings: lines.filter((line) => line.includes(': warning: ')).length,
    error: run.status === 0 ? undefined : `ended with ${run.status ?? run.signal}: ${cause}`,
  }
}

/** The words in the main part of a page. A tag ends a word, but for `<wbr>`, which only lets a long name wrap. */
function wordsOn(page) {
  let text = ''
  let isInMain = false
  const atTag = (isOpening) => (name) => {
    if (name === 'main') isInMain = isOpening
    if (name !== 'wbr') text += ' '
  }
  const ontext = (piece) => {
    if (isInMain) text += piece
  }
  new Parser({ onopentag: atTag(true), onclosetag: atTag(false), ontext }).end(readFileSync(page, 'utf8'))
  return new Set(text.match(/[\w$]+/g))
}

/**
 * Counts what a site has of the expected entries. A member is found if the page of its export shows its name. A site is
 * whole with all the exports and 99% of the members.
 */
export function compare(expected, site) {
  const exports = { total: 0, missing: [] }
  const members = { total: 0, missing: [] }
  for (const entry of expected) {
    const { pages } = site.entries.find(({ name }) => name === entry.name) ?? {}
    const prefix = expected.length > 1 ? `${entry.name}#` : ''
    for (const [name, parts] of entry.exports ?? []) {
      const page = pages?.get(name)
      const words = page && existsSync(page) ? wordsOn(page) : undefined
      exports.total += 1
      members.total += parts.size
      if (!words) exports.missing.push(prefix + name)
      for (const part of parts) if (!words?.has(part)) members.missing.push(`${prefix}${name}.${part}`)
    }
  }
  const hasAll = exports.missing.length === 0 && members.missing.length * 100 <= members.total
  const unjudged = expected.filter((entry) => !entry.exports).map(({ name }) => name)
  return { exports, members, unjudged, isWhole: !site.error && exports.total > 0 && hasAll }
}
