import { createRequire } from 'node:module'
import type picomatch from 'picomatch'
import type { LinkInline } from '../model/document'

const require = createRequire(import.meta.url)

/** Says whether a link is to stay as its author wrote it. */
export type LinkTest = (link: LinkInline) => boolean

/** How a warning about a link ends. */
export const UNCHECKED_HINT = 'if your own site serves it, add it to uncheckedLinks'

/** The `.` and `..` in a link are ordinary names here. No wildcard of a glob would match them as they are. */
const withPlainDots = (path: string): string =>
  path.replace(/(?<=^|[/{,(|])\.\.?(?=\/|$)/g, (dots) => '\ue000'.repeat(dots.length))

const compiled = new WeakMap<string[], LinkTest>()

function compile(patterns: string[]): LinkTest {
  const globs = require('picomatch') as typeof picomatch
  const anyOf = (some: string[]): ((text: string) => boolean) =>
    globs(
      some
        .map((pattern) => (pattern.includes('/') ? withPlainDots(pattern).replace(/(?<=.)\/$/, '') : `**/${pattern}`))
        .flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, '')}/**`]),
      { dot: true },
    )
  const negated = patterns.filter((pattern) => /^!(?!\()./.test(pattern))
  const matches = anyOf(patterns.filter((pattern) => !negated.includes(pattern)))
  const isTakenBack = anyOf(negated.map((pattern) => pattern.slice(1)))
  return ({ href, to, fallback }) => {
    // Such a link has been rewritten, after it had failed this test as it was written.
    if (to || fallback !== undefined) return false
    const forms = [href.replace(/[?#].*/s, ''), href].map(withPlainDots)
    return forms.some((form) => matches(form)) && !forms.some((form) => isTakenBack(form))
  }
}

/**
 * The test for the option `uncheckedLinks`. A pattern is compared with a link's path, and with the whole link.
 * As in `exclude`, one without a slash matches at any depth, a folder takes in all below it, and `!` takes matches back.
 */
export function uncheckedLinkTest(patterns: string[]): LinkTest {
  if (patterns.length === 0) return () => false
  const test = compiled.get(patterns) ?? compile(patterns)
  compiled.set(patterns, test)
  return test
}
