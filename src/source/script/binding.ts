/** A name that a script takes from another file. */
export interface Binding {
  /** The specifier, as written. */
  from: string
  /** The name in the other file, which may be dotted: `default` for its default export, `*` for the whole module. */
  imported: string
  /** Only types use the name, so a compiler drops the import and the bundler never loads the file. */
  isType: boolean
  /** It comes from `require`, for which the whole module is also its default export. */
  isRequired?: boolean
}

/** Splits a dotted name after its first part: `a.b.c` gives `a` and `b.c`. */
export function splitName(name: string): [head: string, rest: string] {
  const dot = name.indexOf('.')
  return dot < 0 ? [name, ''] : [name.slice(0, dot), name.slice(dot + 1)]
}

export const joinName = (head: string, rest: string): string => (head && rest ? `${head}.${rest}` : head || rest)

/** The binding of a member of what is imported: with `import * as a`, the member `b.c` is the export `b.c`. */
export function memberOf(binding: Binding, member: string): Binding {
  return member ? { ...binding, imported: joinName(binding.imported === '*' ? '' : binding.imported, member) } : binding
}
