import type { Declaration, Script } from './declaration'
import type { Module } from './module'

/**
 * Reads a module, and gives each declaration whose signature has gained separators its text without them. An overload's
 * anchor is a hash of that text, and links to it must go on working.
 */
export function keepFormerSignatures(script: Script, read: (script: Script) => Module): Module {
  const { text, comments } = script
  let hasGained = false
  const module = read({
    text,
    comments,
    bareMembersIn(span) {
      const ends = script.bareMembersIn?.(span) ?? []
      hasGained ||= ends.length > 0
      return ends
    },
  })
  if (!hasGained) return module

  // Both readings find the same declarations in the same order.
  const twins = new Map<Declaration, Declaration | undefined>()
  const pair = (shown: Declaration[] = [], former: Declaration[] = []): void => {
    for (const [index, one] of shown.entries()) if (!twins.has(one)) twins.set(one, former[index])
  }
  const plain = read({ text, comments })
  pair(module.declarations, plain.declarations)
  pair(module.others, plain.others)
  for (const [shown, former = shown] of twins) {
    const { keyword, rest, written } = former
    if (rest !== shown.rest || written !== shown.written) shown.formerly = former.formerly ?? { keyword, rest, written }
    pair(shown.members, former.members)
    pair(shown.others, former.others)
  }
  return module
}
