import type { Node } from 'oxc-parser'
import { addTo } from '../../base/add-to'
import { withFields } from '../../base/with-fields'
import { splitName } from './binding'
import type { Declaration, Script, ValueContext } from './declaration'
import { type Exported, type ExportLinks, type Exports, readBranches, readExports } from './exports'
import { type Imports, readImports } from './imports'
import { type BodyReader, declarationsIn } from './statements'
import { unwrapScript } from './wrappers'

/** What a file offers to others. */
export interface Module extends Imports, ExportLinks {
  /** Its exports under their exported names, in the order of the file. In a script, every top-level declaration. */
  declarations: Declaration[]
  /** The name that each export has inside the file. */
  localNames: Map<Declaration, string>
  /** The top-level declarations that it keeps to itself, by name. */
  unexported: Map<string, Declaration[]>
  /** All that it declares besides `declarations`, with the variables that only hold an import. */
  others: Declaration[]
}

/** When the declarations that are not exported are public all the same, as in an ambient namespace or a component. */
type Openness = 'always' | 'in a script' | 'never'

/** One list of statements to read: a file, a namespace or the body of a function. */
interface Body {
  statements: Node[]
  openness: Openness
  /** How many namespaces and functions are around it. */
  depth: number
  /** How deep the objects and functions around it nest. */
  valueDepth: number
  isAmbient: boolean
}

const MOST_NAMESPACE_DEPTH = 20

function byName(declarations: Declaration[]): Map<string, Declaration[]> {
  const named = new Map<string, Declaration[]>()
  for (const one of declarations) addTo(named, one.name, one)
  return named
}

/** A local declaration once under each of its exported names. */
function underNames(local: Declaration, exports: Exported[]): Declaration[] {
  const names = new Map<string, Exported>()
  for (const one of exports) {
    const commentOffsets = [...(names.get(one.name)?.commentOffsets ?? []), ...one.commentOffsets].slice(0, 10)
    names.set(one.name, { ...one, commentOffsets })
  }
  return [...names.values()].map(({ name, commentOffsets, groupOffset = local.groupOffset }) =>
    withFields(local, {
      name,
      groupOffset,
      commentOffsets:
        name === local.name
          ? [...local.commentOffsets, ...commentOffsets]
          : [...commentOffsets, ...local.commentOffsets],
    }),
  )
}

function readBody(body: Body, script: Script, fileName: string): Module {
  const { openness, depth, valueDepth, isAmbient } = body
  const inner = (statements: Node[], more: Partial<Body>): Module =>
    readBody({ statements, openness: 'never', depth: depth + 1, valueDepth, isAmbient, ...more }, script, fileName)
  const readNamespace: BodyReader = (statements, isOpen) => {
    if (depth >= MOST_NAMESPACE_DEPTH) return { members: [] }
    const { declarations, others } = inner(statements, { openness: isOpen ? 'always' : 'never', isAmbient: isOpen })
    return { members: declarations, others }
  }
  const contextWith = (rootOf: (name: string) => Declaration | undefined): ValueContext => ({
    script,
    depth: valueDepth,
    isAmbient,
    borrow(name) {
      const local = rootOf(name)
      return local && { ...local, members: local.kind === 'class' ? local.members : [], borrowed: name }
    },
    lookUp(dotted) {
      const [name = '', ...path] = dotted.split('.')
      return path.reduce((owner, step) => owner?.members.find((member) => member.name === step), rootOf(name))
    },
    readLocals: (statements, within) => inner(statements, { valueDepth: within }).unexported,
  })

  const unwrapped = unwrapScript(depth === 0 ? body.statements : [])
  const wrapped = new Set(unwrapped.statements)
  const statements = [...body.statements, ...wrapped]
  // A member may refer to a declaration further down, so a file that has such a member is read twice.
  const referred = new Set<string>()
  let found = declarationsIn(
    statements,
    contextWith((name) => void referred.add(name)),
    readNamespace,
  )
  let locals = byName(found.all)
  const context = contextWith((name) => locals.get(name)?.at(-1))
  if (depth === 0 && [...referred].some((name) => locals.has(name))) {
    found = declarationsIn(statements, context, readNamespace)
    locals = byName(found.all)
  }
  for (const statement of wrapped) for (const one of found.byStatement.get(statement) ?? []) one.isWrapped = true

  const globals = new Set(['window', 'globalThis', 'self', ...(depth === 0 ? ['this'] : []), ...unwrapped.globals])
  const { imports, loads } = readImports(statements)
  const state: Exports = {
    context,
    imports,
    namespaces: new Set(found.all.flatMap(({ kind, name }) => (kind === 'namespace' ? splitName(name)[0] : []))),
    locals,
    fileName,
    globals,
    exported: new Map(),
    declarations: [],
    assigned: new Map(),
    exports: new Map(),
    typeExports: new Set(),
    stars: [],
    scope: [],
    isAssigned: false,
    isModule: false,
  }
  readExports(state, found.byStatement, wrapped)
  if (depth === 0 && !state.isModule) readBranches(state, statements)

  const { isModule, defaultExport, stars, isAssigned } = state
  const isOpen = openness === 'always' || (openness === 'in a script' && !isModule)
  const isShown = ({ isOfScript }: Declaration): boolean => !isOfScript || (isOpen && openness !== 'always')
  const declarations = state.declarations.filter(isShown)
  const others = state.declarations.filter((one) => !isShown(one))
  const localNames = new Map<Declaration, string>()
  const unexported: Declaration[] = []
  for (const local of found.all) {
    const exports = state.exported.get(local)
    for (const one of exports ? underNames(local, exports) : []) {
      declarations.push(one)
      localNames.set(one, local.name)
    }
    if (exports) continue
    if (local.kind === 'variable' && imports.has(local.name)) others.push(local)
    else if (isOpen && !local.isWrapped) declarations.push(depth > 0 ? local : { ...local, needsComment: true })
    else unexported.push(local)
  }
  declarations.sort((a, b) => a.start - b.start)
  return {
    declarations,
    localNames,
    unexported: byName(unexported),
    others: [...unexported, ...others],
    imports,
    loads,
    exports: state.exports,
    typeExports: state.typeExports,
    stars,
    scope: state.scope.filter(({ name }) => !imports.get(name)?.isRequired),
    isAssigned,
    defaultExport,
    isModule,
  }
}

/** Reads what a file exports, however the export is written. In a component, the top level of its scripts counts too. */
export function readModule(
  statements: Node[],
  script: Script,
  fileName: string,
  { isComponent, isAmbient }: { isComponent: boolean; isAmbient: boolean },
): Module {
  return readBody(
    { statements, openness: isComponent ? 'always' : 'in a script', depth: 0, valueDepth: 0, isAmbient },
    script,
    fileName,
  )
}
