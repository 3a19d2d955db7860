import type { TagRules } from '../dialect'
import { canonicalName } from './tag-names'

/**
 * The user's rule for a tag. A rule for `returns` covers `@return` too. `@remarks` and `@summary` only share their place
 * on the page, so each has a rule of its own.
 */
export function ruleFor(written: string, rules: TagRules | undefined): TagRules[string] | undefined {
  if (!rules) return undefined
  const named = Object.entries(rules).map(([key, rule]) => [key.replace(/^@/, '').toLowerCase(), rule] as const)
  const name = canonicalName(written)
  const found =
    named.find(([key]) => key === written.toLowerCase()) ??
    (name === 'description' ? undefined : named.find(([key]) => canonicalName(key) === name))
  return found?.[1]
}
