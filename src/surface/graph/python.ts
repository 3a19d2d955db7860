import { addTo } from '../../base/add-to'
import { folderOf, nameOf } from '../../base/paths'
import type { Resolution } from '../../model/resolution'
import type { ModuleImport, PythonModule } from '../../source/python-module'
import { createPythonPaths, isInit, type PythonFolders, stemOf } from './python-paths'
import { type Binding, emptyRecord, type ModuleRecord } from './record'

/** A project's Python files as the graph sees them. A module and the stub beside it are one, at the module's path. */
export interface PythonProject {
  modules: ReadonlyMap<string, PythonModule>
  /** The path of the stub beside a module. */
  stubOf(path: string): string | undefined
  /** A module and the stub beside it, as far as they exist. */
  partsOf(path: string): PythonModule[]
  /** The dotted name that users import a file by. */
  nameOf(path: string): string
  /** The names that a module means its users to import. A named import can take any other too. */
  offeredBy(path: string): ReadonlySet<string>
  recordOf(path: string): ModuleRecord
  resolve(module: string, importer: string): Resolution
}

type Imported = ModuleImport & { isIncidental?: boolean }

const DOTTED = /^[\p{L}_][\p{L}\p{N}_.]*$/u

const submodule = (module: string, name: string): string => (module.endsWith('.') ? module : `${module}.`) + name

export function createPythonProject(modules: ReadonlyMap<string, PythonModule>, folders: PythonFolders): PythonProject {
  const imported = [...modules.values()].flatMap(({ imports }) =>
    imports.map(({ module, name }) => (name ? submodule(module, name) : module)),
  )
  const paths = createPythonPaths([...modules.keys()], imported, folders)
  const stubOf = (path: string): string | undefined => (modules.has(`${path}i`) ? `${path}i` : undefined)
  const partsOf = (path: string): PythonModule[] => [path, `${path}i`].flatMap((one) => modules.get(one) ?? [])
  const topOf = (path: string): string | undefined => paths.nameOf(path).split('.')[0]
  const children = new Map<string, string[]>()
  for (const path of modules.keys()) if (stemOf(path)) addTo(children, folderOf(stemOf(path)), nameOf(stemOf(path)))

  /** Makes a function of a path run once. Modules may import each other, so a call from within itself gets `empty`. */
  function cached<T>(empty: T, compute: (path: string) => T): (path: string) => T {
    const known = new Map<string, T>()
    return (path) => {
      if (!known.has(path)) known.set(path, empty).set(path, compute(path))
      return known.get(path) ?? empty
    }
  }

  const binds = (path: string | undefined, name = ''): boolean =>
    path !== undefined &&
    partsOf(path).some(
      ({ definitions, variables, imports }) =>
        definitions.has(name) || variables.has(name) || imports.some(({ local }) => local === name),
    )

  /** A module's imports by their local names, with each `*` spelled out. The first import of the project wins. */
  const importsOf: (path: string) => Map<string, Imported> = cached(new Map(), (path) => {
    const all: Imported[] = partsOf(path).flatMap(({ imports, lazy, definitions }) => [
      ...imports.flatMap((one) => {
        if (one.name !== '*') return one
        const source = paths.find(one.module, path)
        // A module that declares nothing is there to pass names on, from whichever package.
        const isPassedOn = definitions.size === 0 || (source !== undefined && topOf(source) === topOf(path))
        if (!source) return []
        // Without `__all__`, the source's own imports come along, though nobody meant them to.
        const along = partsOf(source).some(({ all }) => all) ? [] : [...importsOf(source).values()]
        return [
          ...[...offeredBy(source)].map((name) => ({ ...one, name, local: name, isPassedOn })),
          ...along
            .filter(({ local, isInner }) => !isInner && !local.startsWith('_'))
            .map(({ local }) => ({ ...one, name: local, local, isIncidental: true })),
        ]
      }),
      ...lazy
        .filter((one) => binds(paths.find(one.module, path), one.name))
        .map((one) => ({ ...one, isPassedOn: true })),
    ])
    const rankOf = (one: Imported): number =>
      Number(one.isInner ?? 0) * 4 + Number(!paths.find(one.module, path)) * 2 + Number(one.isIncidental ?? 0)
    const byName = new Map<string, Imported>()
    for (const one of all.sort((a, b) => rankOf(a) - rankOf(b))) {
      const first = byName.get(one.local) ?? one
      byName.set(one.local, { ...first, isPassedOn: first.isPassedOn || one.isPassedOn })
    }
    return byName
  })

  /** `from a import b` names a module if `a` has no other `b`, or if it stands in the `__init__.py` of `a`. */
  function bindingOf({ module, name }: ModuleImport, path: string): Binding {
    const source = paths.find(module, path)
    const isModule = name && paths.find(submodule(module, name), path) && (source === path || !binds(source, name))
    return {
      from: isModule ? submodule(module, name) : module,
      imported: isModule ? '*' : (name ?? '*'),
      isType: false,
    }
  }

  /** The module whose `__all__` another adds to its own, as in `__all__ += shapes.__all__`. */
  function listOwner(dotted: string, path: string): string | undefined {
    const [head = '', ...rest] = dotted.split('.')
    const one = importsOf(path).get(head)
    return paths.find(rest.reduce(submodule, one ? bindingOf(one, path).from : `.${head}`), path)
  }

  const offeredBy: PythonProject['offeredBy'] = cached<ReadonlySet<string>>(new Set(), (path) => {
    const parts = partsOf(path)
    const all = parts.find((one) => one.all)?.all
    const names = new Set(all?.names)
    for (const dotted of all?.lists ?? []) {
      const owner = listOwner(dotted, path)
      for (const name of owner ? offeredBy(owner) : []) names.add(name)
    }
    if (all?.isComplete) return names
    const passedOn = [...importsOf(path).values()].filter((one) => {
      const source = one.name && isInit(path) && paths.find(bindingOf(one, path).from, path)
      const isOwn = source ? topOf(source) === topOf(path) : isInit(path) && one.module.startsWith('.')
      return !one.isInner && (one.isPassedOn || (isOwn && !one.isIncidental))
    })
    const own = parts.flatMap(({ definitions, variables }) => [...definitions, ...variables.keys()])
    for (const name of [...own, ...passedOn.map(({ local }) => local)]) if (!name.startsWith('_')) names.add(name)
    return names
  })

  function recordOf(path: string): ModuleRecord {
    const record = { ...emptyRecord(), hasValues: true }
    const parts = partsOf(path)
    for (const name of isInit(path) ? (children.get(stemOf(path)) ?? []) : [])
      record.exports.set(name, { from: `.${name}`, imported: '*', isType: false })
    for (const [name, one] of importsOf(path)) {
      const binding = bindingOf(one, path)
      const isFound = paths.find(binding.from, path) !== undefined
      // A class or a function replaces an import, and so does a stub's account of one in native code.
      const replaces = ({ definitions, conditional }: PythonModule): boolean =>
        definitions.has(name) && !(isFound && !one.isInner && conditional.has(name))
      if (parts.slice(0, isFound ? 1 : 2).some(replaces)) continue
      if (!one.name && !isFound) continue
      record.imports.set(name, binding)
      if (!one.isInner) record.exports.set(name, name)
    }
    for (const { definitions, variables } of parts) {
      for (const name of [...definitions, ...variables.keys()]) {
        if (record.declared.has(name)) continue
        record.declared.set(name, { isType: false, lines: [] })
        // After `short = long_name`, users import the same thing by either name.
        const value = definitions.has(name) || record.imports.has(name) ? '' : (variables.get(name)?.value ?? '')
        const [head = ''] = value.split('.')
        const isAlias = DOTTED.test(value) && (record.imports.has(head) || definitions.has(head))
        record.exports.set(name, isAlias ? value : name)
      }
    }
    return record
  }

  return {
    modules,
    stubOf,
    partsOf,
    nameOf: paths.nameOf,
    offeredBy,
    recordOf,
    resolve(module, importer) {
      const path = paths.find(module, importer)
      return path === undefined ? { kind: 'missing' } : { kind: 'file', path }
    },
  }
}
