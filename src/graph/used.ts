import type { Needs } from '../source/script/free-names'
import { type Binding, splitName } from './record'
import type { Usage } from './usage'

/** A module of a client. Without `usage`, it is taken to use all of each module that it imports. */
export interface Linked {
  usage?: Usage
  /** The ids of the modules that it imports, by specifier. */
  targets: ReadonlyMap<string, string>
}

/** What a client uses of a module. */
export interface Used {
  /** Its own names. */
  names: Set<string>
  exports: Set<string>
}

/** An export of a module, or `*` for all of them. With no name, the module only runs. */
export type Start = [id: string, name?: string]

/**
 * Follows names from where a client starts. A module that is missing from the result is not used at all: a barrel passes
 * on only what it is asked for, and a function that nothing calls needs nothing.
 */
export function findUsed(modules: ReadonlyMap<string, Linked>, starts: Start[]): Map<string, Used> {
  const used = new Map<string, Used>()
  const pending = [...starts]

  function provides(id: string, name: string, seen = new Set<string>()): boolean {
    const { usage, targets } = modules.get(id) ?? {}
    if (!usage || seen.has(id)) return false
    seen.add(id)
    return usage.exports.has(name) || usage.stars.some((from) => provides(targets?.get(from) ?? '', name, seen))
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [id, name] = next
    const module = modules.get(id)
    if (!module) continue
    const { usage, targets } = module
    const isNew = !used.has(id)
    const own = used.get(id) ?? { names: new Set(), exports: new Set() }
    used.set(id, own)
    if (!usage) {
      if (isNew) for (const target of targets.values()) pending.push([target, '*'])
      continue
    }
    const ask = ({ from, imported }: Pick<Binding, 'from' | 'imported'>): void => {
      const target = targets.get(from)
      // For hot updates, a dev server makes a module import itself.
      if (target !== undefined && target !== id) pending.push([target, splitName(imported)[0]])
    }
    const locals = new Set(isNew ? usage.called : [])
    const need = ({ names, loads }: Needs): void => {
      for (const one of names) locals.add(one)
      for (const from of loads) ask({ from, imported: '*' })
    }
    if (isNew) need(usage.running)
    if (name !== undefined && !own.exports.has(name)) {
      own.exports.add(name)
      const target = usage.exports.get(name)
      if (typeof target === 'string') locals.add(target)
      else if (target) ask(target)
      else
        for (const from of usage.stars)
          if (name === '*' || provides(targets.get(from) ?? '', name)) ask({ from, imported: name })
      if (name === '*') for (const one of usage.exports.keys()) pending.push([id, one])
    }
    for (const local of locals) {
      if (own.names.has(local)) continue
      own.names.add(local)
      const [binding, needs] = [usage.imports.get(local), usage.declared.get(local)]
      if (binding) ask(binding)
      if (needs) need(needs)
    }
  }
  return used
}
