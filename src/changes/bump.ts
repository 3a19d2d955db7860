import parse from 'semver/functions/parse.js'
import type { Bump, Change, PackageBump } from './change'

/** From the smallest. */
export const BUMPS: readonly Bump[] = ['patch', 'minor', 'major']

const rankOf = ({ level, isUnstable }: Change): number =>
  level === 'review' ? 0 : level === 'breaking' && !isUnstable ? 2 : 1

/**
 * The bump that some changes call for, and whether a package has made it. Under 1.0 each part of a version does the work
 * of the one before it, as npm's `^` has it. Without both versions, only a breaking change is too much.
 */
export function bumpOf(
  name: string,
  changes: Change[],
  before: string | undefined,
  after: string | undefined,
): PackageBump {
  const [old, next] = [parse(before), parse(after)]
  const gravest = changes.reduce((most, change) => Math.max(most, rankOf(change)), 0)
  const needed = Math.max(0, gravest - Number(old?.major === 0))
  const facts = { name, ...(old && { before }), ...(next && { after }), bump: BUMPS[needed] ?? 'major' }
  if (!old || !next) return { ...facts, isEnough: gravest < 2 }
  const risen = BUMPS.findLastIndex((part) => next[part] !== old[part])
  // A prerelease promises nothing.
  const isEnough = needed === 0 || old.prerelease.length > 0 || (risen >= needed && next.compare(old) > 0)
  return { ...facts, isEnough }
}
