import { isDeepStrictEqual } from 'node:util'
import { type Binding, joinName, memberOf, splitName } from '../../source/script/binding'

export { type Binding, joinName, memberOf, splitName }

/** A name that a script declares at its top level. */
export interface TopLevelName {
  /** It is an interface, a type alias or a `@typedef`, and no value has the same name. */
  isType: boolean
  /** The first name under which the script exports it. */
  exportedAs?: string
  /** The first and last line of each statement that declares it, with the comments that belong to that statement. */
  lines: [first: number, last: number][]
}

/** What one script imports, declares and exports. It says nothing about the documentation. */
export interface ModuleRecord {
  /** By the name that the script uses. */
  imports: Map<string, Binding>
  declared: Map<string, TopLevelName>
  /** By exported name: a binding for a re-export, or else the script's own name for it, which may be dotted. */
  exports: Map<string, Binding | string>
  /** The exported names that `export type` gives, also to a class. */
  typeExports: ReadonlySet<string>
  /** The modules whose exports it passes on, as by `export *`. */
  stars: Binding[]
  /** The types that it names without binding them, as in `import('./a').B`, or `a.B` under `import type * as a`. */
  typeUses: Binding[]
  /** The specifiers that it loads without taking a name, as in `import './a.css'` and `import('./lazy')`. */
  loads: string[]
  /** It has imports or exports. The top-level names of any other script are global. */
  isModule: boolean
  /** The module is its default export, as after `module.exports = value` or `export = value`. */
  isAssigned: boolean
  /** It has a statement that runs, or exports an ambient value. */
  hasValues: boolean
}

export function emptyRecord(): ModuleRecord {
  return {
    imports: new Map(),
    declared: new Map(),
    exports: new Map(),
    typeExports: new Set(),
    stars: [],
    typeUses: [],
    loads: [],
    isModule: false,
    isAssigned: false,
    hasValues: false,
  }
}

/** The bindings through which a script passes on names of other files, directly or by importing them first. */
export function reExportsOf({ exports, imports, stars }: ModuleRecord): Binding[] {
  const named = [...exports.values()].map((target) => {
    if (typeof target !== 'string') return target
    const [head, rest] = splitName(target)
    const binding = imports.get(head)
    return binding && memberOf(binding, rest)
  })
  return named.filter((binding) => binding !== undefined).concat(stars)
}

/** Every binding by which a script names something in another file. */
export function bindingsOf(record: ModuleRecord): Binding[] {
  return [...record.imports.values(), ...record.typeUses, ...reExportsOf(record)]
}

/** Whether two records import, declare and export the same, on whatever lines. */
export function hasSameLinks(a: ModuleRecord | undefined, b: ModuleRecord | undefined): boolean {
  const withoutLines = (record: ModuleRecord | undefined): unknown =>
    record && { ...record, declared: [...record.declared].map(([name, { isType }]) => [name, isType]) }
  return isDeepStrictEqual(withoutLines(a), withoutLines(b))
}
