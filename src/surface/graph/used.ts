import { type Binding, joinName, splitName } from '../../source/script/binding'
import { loadKey, type Needs } from '../../source/script/free-names'
import { ALL } from '../../source/script/taken-members'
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

/** An export of a module, a member of one as in `sums.round`, or `*` for all exports. With no name, the module only runs. */
export type Start = [id: string, name?: string]

/**
 * Follows names from where a client starts. A module that is missing from the result is not used at all: a barrel passes
 * on only what it is asked for, and a function that nothing calls needs nothing.
 */
export function findUsed(modules: ReadonlyMap<string, Linked>, starts: Start[]): Map<string, Used> {
  const used = new Map<string, Used>()
  const pending = [...starts]
  const asked = new Set<string>()

  function provides(id: string, name: string, seen = new Set<string>()): boolean {
    const { usage, targets } = modules.get(id) ?? {}
    if (!usage || seen.has(id)) return false
    seen.add(id)
    return usage.exports.has(name) || usage.stars.some((from) => provides(targets?.get(from) ?? '', name, seen))
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [id, dotted] = next
    const module = modules.get(id)
    if (!module || asked.has(`${dotted} ${id}`)) continue
    asked.add(`${dotted} ${id}`)
    const { usage, targets } = module
    const isNew = !used.has(id)
    const own = used.get(id) ?? { names: new Set(), exports: new Set() }
    used.set(id, own)
    if (!usage) {
      if (isNew) for (const target of targets.values()) pending.push([target, '*'])
      continue
    }
    const ask = (from: string, imported?: string): void => {
      const target = targets.get(from)
      // For hot updates, a dev server makes a module import itself.
      if (target !== undefined && target !== id) pending.push([target, imported])
    }
    /** A binding may be a whole module, by `import * as` or `export * as`. Only the members that are taken of it count. */
    const take = ({ from, imported }: Pick<Binding, 'from' | 'imported'>, members: Iterable<string>): void => {
      ask(from)
      for (const one of members) ask(from, one === ALL ? imported : joinName(imported === ALL ? '' : imported, one))
    }
    const locals = new Set(isNew ? usage.called : [])
    const use = (local: string, members: Iterable<string>): void => {
      const binding = usage.imports.get(local)
      locals.add(local)
      if (binding) take(binding, members)
    }
    const need = ({ names, loads, members }: Needs): void => {
      for (const one of names) use(one, members?.get(one) ?? [])
      for (const from of loads) take({ from, imported: ALL }, members?.get(loadKey(from)) ?? [])
    }
    if (isNew) need(usage.running)
    if (dotted !== undefined) {
      const [name, member] = splitName(dotted)
      own.exports.add(name)
      const target = usage.exports.get(name)
      if (typeof target === 'string') use(target, [member || ALL])
      else if (target) take(target, [member || ALL])
      else
        for (const from of usage.stars) if (name === ALL || provides(targets.get(from) ?? '', name)) ask(from, dotted)
      if (name === ALL) for (const one of usage.exports.keys()) pending.push([id, one])
    }
    for (const local of locals) {
      if (own.names.has(local)) continue
      own.names.add(local)
      const needs = usage.declared.get(local)
      if (needs) need(needs)
    }
  }
  return used
}
