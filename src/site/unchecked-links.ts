import { createRequire } from 'node:module'
import type picomatch from 'picomatch'

const require = createRequire(import.meta.url)

/** Says whether a link, as its author wrote it, is left alone. */
export type LinkTest = (href: string) => boolean

/** The `.` and `..` in a link are ordinary names here. No wildcard of a glob would match them as they are. */
const withPlainDots = (path: string): string =>
  path.replace(/(?<=^|[/{,(|])\.\.?(?=\/|$)/g, (dots) => '\ue000'.repeat(dots.length))

const compiled = new WeakMap<string[], LinkTest>()

function compile(patterns: string[]): LinkTest {
  const globs = require('picomatch') as typeof picomatch
  const anyOf = (some: string[]): LinkTest =>
    globs(
      some
        .map((pattern) => (pattern.includes('/') ? withPlainDots(pattern).replace(/(?<=.)\/$/, '') : `**/${pattern}`))
        .flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, '')}/**`]),
      { dot: true },
    )
  const negated = patterns.filter((pattern) => /^!(?!\()./.test(pattern))
  const matches = anyOf(patterns.filter((pattern) => !negated.includes(pattern)))
  const isTakenBack = anyOf(negated.map((pattern) => pattern.slice(1)))
  return (href) => {
    const path = withPlainDots(href.replace(/[?#].*/s, ''))
    return matches(path) && !isTakenBack(path)
  }
}

/**
 * The test for the option `uncheckedLinks`. A pattern is compared with a link's path, without its query and anchor.
 * As in `exclude`, one without a slash matches at any depth, a folder takes in all below it, and `!` takes matches back.
 */
export function uncheckedLinkTest(patterns: string[]): LinkTest {
  if (patterns.length === 0) return () => false
  const test = compiled.get(patterns) ?? compile(patterns)
  compiled.set(patterns, test)
  return test
}
