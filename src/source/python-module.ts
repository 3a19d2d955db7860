import type { PythonDeclaration, PythonFile } from './python'
import {
  type AllNames,
  type Binding,
  defaultOf,
  exportedNames,
  ownedStatements,
  variablesOf,
  written,
} from './python-variables'

/** A name that an import binds. `name` is absent for a whole module, and `*` for all that a module offers. */
export interface ModuleImport {
  module: string
  name?: string
  local: string
  /** It is written `a as a`, which says that the name is meant to be passed on. */
  isPassedOn?: boolean
  /** It stands in a function or a class, so other modules cannot take the name from here. */
  isInner?: boolean
}

/** What a Python file imports, declares and exports. It says nothing about the documentation. */
export interface PythonModule {
  imports: ModuleImport[]
  /** The imports that a table for `__getattr__` may stand for. Only those that lead to a name are real. */
  lazy: ModuleImport[]
  all?: AllNames
  /** Its top-level classes and functions. */
  definitions: Set<string>
  /** Those of them that stand in a clause, as a stand-in under `except ImportError` does. */
  conditional: Set<string>
  variables: Map<string, Binding>
  /** By a class's dotted name, its annotated variables that belong to each instance. */
  fields: Map<string, Binding[]>
  /** The classes that say themselves that they are made of their fields, as a dataclass does. */
  records: Set<string>
}

const RECORD_DECORATOR = /(?:^|\.)(?:dataclass|define|frozen|mutable|attrs)$|^attr\.s$/
const RECORD_BASE = /(?:^|\.)(?:NamedTuple|TypedDict|BaseModel|Protocol)$/

/** An import may follow the colon of a clause, as in `try: import json`. */
const IMPORT = /^(?:(?:try|else|except\b[^:]*|if\b[^:]*):)?\s*(?:from\s+([^\s]+?)\s*\bimport\b|import\s)/

function importsIn(code: string): ModuleImport[] {
  const [head, from] = IMPORT.exec(code) ?? []
  const list = head ? code.slice(head.length).replace(/[()]/g, ' ').split(',') : []
  return list.flatMap((member): ModuleImport[] => {
    const [name, , alias] = member.trim().split(/\s+/)
    if (!name) return []
    const isPassedOn = alias === name
    if (from) return [{ module: from, name, local: alias ?? name, isPassedOn }]
    const [top = name] = name.split('.')
    return [alias ? { module: name, local: alias, isPassedOn } : { module: top, local: top }]
  })
}

const TABLE_ROW = /["']([\w.]{1,200})["'] ?: ?([([{][^()[\]{}]*[)\]}]|["'][\w.:]+["'])/g

/** A row may be `'Name': '.module'`, `'Name': ('.module', 'Other')`, `'Name': 'module:Other'` or `'module': ['Name']`. */
function tableImports(code: string): ModuleImport[] {
  return [...code.matchAll(TABLE_ROW)].flatMap(([, key = '', value = '']) => {
    const words = value.match(/(?<=["':])[\w.]+(?=["':])/g) ?? []
    const [first = '', second] = words
    const dot = first.lastIndexOf('.')
    const guesses = [
      ...(second ? [{ module: first, name: second, local: key }] : []),
      ...words.toReversed().map((module) => ({ module, name: key, local: key })),
      ...(dot > 0 ? [{ module: first.slice(0, dot), name: first.slice(dot + 1), local: key }] : []),
      ...words.map((name) => ({ module: key, name, local: name })),
    ]
    return guesses.flatMap((one) => (one.module.startsWith('.') ? one : [one, { ...one, module: `.${one.module}` }]))
  })
}

const dottedName = ({ owner, name }: PythonDeclaration): string => (owner ? `${dottedName(owner)}.${name}` : name)

export function moduleOf(file: PythonFile): PythonModule {
  const module: PythonModule = {
    imports: [],
    lazy: [],
    all: exportedNames(file),
    definitions: new Set(file.declarations.flatMap(({ owner, name }) => (owner ? [] : name))),
    conditional: new Set(
      file.declarations.flatMap(({ owner, name, start, line }) =>
        !owner && start > file.lines.startOf(line) ? name : [],
      ),
    ),
    variables: new Map(),
    fields: new Map(),
    records: new Set(),
  }
  const isLazy = module.definitions.has('__getattr__') || /^__getattr__\b/m.test(file.text)
  for (const [index, owner] of ownedStatements(file)) {
    const statement = file.statements[index]
    if (!statement) continue
    for (const one of statement.code.split(';').flatMap(importsIn))
      module.imports.push({ ...one, isInner: owner !== undefined && owner.name !== '__getattr__' })
    if (isLazy && (!owner || owner.name === '__getattr__') && statement.code.includes('{'))
      for (const one of tableImports(written(file, statement, 0, statement.code.length))) module.lazy.push(one)
  }
  for (const { owner, name, type, value, isOfInstance } of variablesOf(file)) {
    if (!owner && !module.variables.has(name)) module.variables.set(name, { name, type, value })
    if (!owner || !type || isOfInstance || /^(?:\w+\.)?ClassVar\b/.test(type)) continue
    const fields = module.fields.get(dottedName(owner)) ?? []
    fields.push({ name, type, value: defaultOf(value) })
    module.fields.set(dottedName(owner), fields)
  }
  for (const one of file.declarations)
    if (one.decorators.some((name) => RECORD_DECORATOR.test(name)) || one.bases.some((name) => RECORD_BASE.test(name)))
      module.records.add(dottedName(one))
  return module
}
