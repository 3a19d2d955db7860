import { dirname, resolve } from 'node:path'
import type { Export, Offer } from './answers'
import type { Node, SourceFile, TsSymbol } from './compiler'
import { exportOf, isAmbientScope, resolved, type View } from './names'
import { chainOf, isKind, textOf } from './nodes'

/** The static members of a class that `export =` assigns belong on its page, and are no exports. */
function exportedBy({ checker, enums }: View, module: TsSymbol): TsSymbol[] {
  const { ClassMember, Prototype } = enums.SymbolFlags
  return checker
    .getExportsOfModule(module)
    .filter(({ flags, name }) => !(flags & (ClassMember | Prototype)) && name !== 'export=')
}

/** Follows a module's `export *` lines: to the names that a hidden one passes on, and to the specifiers that lead nowhere. */
function starsOf(view: View, start: TsSymbol): { hidden: Set<string>; lost: string[] } {
  const stars = { hidden: new Set<string>(), lost: [] as string[] }
  const modules = new Set([start])
  for (const module of modules) {
    for (const node of view.declarationsOf(module).flatMap((one) => (one.body ?? one).statements ?? [])) {
      if (!isKind(view.enums, node, 'ExportDeclaration') || node.exportClause || !node.moduleSpecifier) continue
      const target = view.checker.getSymbolAtLocation(node.moduleSpecifier)
      if (!target) stars.lost.push(textOf(node.moduleSpecifier).slice(1, -1))
      else if (view.isHiddenNode(node)) for (const { name } of exportedBy(view, target)) stars.hidden.add(name)
      else modules.add(target)
    }
  }
  return stars
}

function offerOf(view: View, module: TsSymbol): Offer {
  const { hidden, lost } = starsOf(view, module)
  const assigned = view.assignedTo(module)
  const exports = exportedBy(view, module)
    .filter(({ name }) => !assigned || name !== 'default')
    .map((symbol) => ({ ...exportOf(view, symbol), ...(hidden.has(symbol.name) && { isHidden: true }) }))
  return { exports: assigned ? [exportOf(view, assigned, 'default'), ...exports] : exports, lost }
}

/** The names that some statements declare, each once. */
function declaredBy(view: View, statements: Node[]): Export[] {
  const declarations = statements.flatMap((node) => node.declarationList?.declarations ?? node)
  const symbols = declarations.flatMap((node) => {
    const symbol = node.name && !isAmbientScope(view, node) ? view.checker.getSymbolAtLocation(node.name) : undefined
    return symbol ? resolved(view, symbol) : []
  })
  return [...new Set(symbols)].map((symbol) => exportOf(view, symbol))
}

/** A file and those that it takes in with `/// <reference path>`. */
function withReferenced(view: View, start: SourceFile): SourceFile[] {
  const all = new Set([start])
  for (const { fileName, referencedFiles } of all)
    for (const reference of referencedFiles)
      all.add(view.sourceOf(resolve(dirname(fileName), reference.fileName)) ?? start)
  return [...all]
}

/** A module offers its exports. Any other file offers the modules and the globals that it declares. */
export function offersOf(view: View, source: SourceFile): Offer[] {
  const { checker, enums } = view
  const module = checker.getSymbolAtLocation(source)
  const own = module && offerOf(view, module)
  if (own && (own.exports.length > 0 || own.lost?.length)) return [own]
  const offers = new Map<string, Offer>()
  const globals: Node[] = []
  for (const file of withReferenced(view, source)) {
    const isScript = !checker.getSymbolAtLocation(file)
    for (const node of file.statements ?? []) {
      if (!isAmbientScope(view, node)) globals.push(...(isScript ? [node] : []))
      else if (!isKind(enums, node.name, 'StringLiteral')) globals.push(...(node.body?.statements ?? []))
      else if (isScript && node.name) {
        const name = textOf(node.name).slice(1, -1)
        const declared = name.includes('*') || offers.has(name) ? undefined : checker.getSymbolAtLocation(node.name)
        if (declared) offers.set(name, { module: name, ...offerOf(view, declared) })
      }
    }
  }
  // What a script that runs declares at its top may well be private. Only declarations offer their globals.
  const offered = /\.[cm]?tsx?$/.test(source.fileName) ? declaredBy(view, globals) : []
  return [...offers.values(), ...(offered.length > 0 ? [{ isGlobal: true, exports: offered }] : [])]
}

export function aliasesOf(view: View, namespace: Node): Export[] {
  const symbol = namespace.name && view.checker.getSymbolAtLocation(namespace.name)
  if (!symbol) return []
  const merged = resolved(view, symbol)
  const own = view.declarationsOf(merged).filter((node) => node.getSourceFile() === namespace.getSourceFile())
  const isInside = (node: Node): boolean => chainOf(node).some((one) => own.includes(one))
  return exportedBy(view, merged)
    .filter((one) => one.flags & view.enums.SymbolFlags.Alias || !view.declarationsOf(one).some(isInside))
    .map((one) => exportOf(view, one))
}
