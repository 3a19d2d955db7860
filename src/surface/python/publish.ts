import { addTo } from '../../base/add-to'
import { comparePaths } from '../../base/paths'
import { assignAnchors } from '../../model/anchors'
import type { Block, SymbolBlock } from '../../model/document'
import { qualifiedName, symbolsOf } from '../../model/walk'
import type { Extraction } from '../extraction'
import type { GraphLoader } from '../graph/load'
import type { PythonProject } from '../graph/python'
import { isInit } from '../graph/python-paths'
import { renamed, topNameOf } from './families'
import { createInheriting } from './inherited'
import { publicNames } from './names'
import { pageBlocks } from './page'
import { withStub } from './stubs'

/** A Python file as it was read: the page that it would have alone, and all that it declares. */
export interface ReadModule {
  page: Extraction
  whole: Extraction
}

/** A stub's symbols by the file that declares them. The stub of an `__init__.py` also describes what that imports. */
function stubSymbols(read: ReadonlyMap<string, ReadModule>, project: PythonProject, graph: GraphLoader) {
  const byFile = new Map<string, SymbolBlock[]>()
  const givers = new Map<string, string>()
  const all = [...read.keys()].sort(comparePaths).flatMap((path) =>
    symbolsOf(read.get(project.stubOf(path) ?? '')?.whole.document?.blocks ?? []).map((symbol) => {
      const origin = graph.originOfExport(path, topNameOf(symbol))
      const isFound = origin?.kind === 'declared' && !origin.local.includes('.')
      return {
        path,
        symbol,
        ...(isFound ? { file: origin.path, local: origin.local } : { file: path, local: topNameOf(symbol) }),
      }
    }),
  )
  // A variable such as `s = attrs` only repeats the alias, and a file's own stub goes first.
  const telling = all.filter(
    ({ path, file, local, symbol }) => symbol.kind !== 'variable' || (path === file && local === symbol.name),
  )
  for (const { path, symbol, file, local } of telling.sort(
    (a, b) => Number(a.path !== a.file) - Number(b.path !== b.file),
  )) {
    const [key, giver] = [`${file}\0${local}`, `${path}\0${topNameOf(symbol)}`]
    if (!givers.has(key)) givers.set(key, giver)
    if (givers.get(key) === giver) addTo(byFile, file, renamed(symbol, local))
  }
  return byFile
}

const hasText = (blocks: Block[]): boolean => blocks.some((block) => block.type !== 'symbol' || block.body.length > 0)

/** The extraction of each Python file, with what the other files publish of it and hand down to it. */
export async function publishPython(
  read: ReadonlyMap<string, ReadModule>,
  project: PythonProject,
  graph: GraphLoader,
): Promise<Map<string, Extraction>> {
  await graph.load(read.keys())
  const beside = new Set([...read.keys()].map(project.stubOf))
  const paths = [...read.keys()].filter((path) => !beside.has(path)).sort(comparePaths)
  const names = publicNames(paths, project, graph)
  const stubs = stubSymbols(read, project, graph)
  const wholes = new Map<string, Block[]>()
  const symbols = new Map<string, SymbolBlock[]>()
  const own = new Set<string>()
  for (const path of paths) {
    const [blocks = [], stub = []] = [path, `${path}i`].map((one) => read.get(one)?.whole.document?.blocks)
    const isText = ({ type }: Block): boolean => type !== 'symbol'
    const whole = withStub(blocks.some(isText) ? blocks : [...stub.filter(isText), ...blocks], stubs.get(path) ?? [])
    wholes.set(path, whole)
    for (const symbol of symbolsOf(whole)) addTo(symbols, `${path}\0${qualifiedName(symbol)}`, symbol)
    for (const symbol of symbolsOf(read.get(path)?.page.document?.blocks ?? []))
      own.add(`${path}\0${topNameOf(symbol)}`)
  }
  const isOwn = (path: string, name: string): boolean => own.has(`${path}\0${name}`)
  const declared = (path: string, name: string): SymbolBlock[] => symbols.get(`${path}\0${name}`) ?? []

  // An `__init__.py` that has text or names marks a library, all of whose public modules count. That of tests is empty.
  const libraries = new Set(
    paths
      .filter((path) => isInit(path) && (read.get(path)?.page.document || names.offers.get(path)?.length))
      .map(project.nameOf),
  )
  function hasPage(path: string): boolean {
    if (read.get(path)?.page.document) return true
    const module = project.nameOf(path)
    const offered = symbolsOf(wholes.get(path) ?? []).flatMap((one) =>
      one.parent ? [] : names.namesOf(path, one.name),
    )
    if (offered.some((name) => name.slice(0, name.lastIndexOf('.')) !== module)) return true
    if (!names.offers.get(path)?.length) return false
    const isTyped = path.endsWith('.pyi') || project.stubOf(path) !== undefined
    const isInLibrary = module.split('.').some((_, at, parts) => libraries.has(parts.slice(0, at + 1).join('.')))
    return isTyped || isInLibrary || (project.modules.get(path)?.all !== undefined && hasText(wholes.get(path) ?? []))
  }
  const withPage = new Set(paths.filter(hasPage))
  const isPublished = (path: string, name: string): boolean =>
    withPage.has(path) && (isOwn(path, name) || names.namesOf(path, name).length > 0)
  const inherit = createInheriting({ graph, project, wholes, isPublished })

  const extractions = new Map<string, Extraction>()
  for (const [path, { page, whole }] of read) {
    if (!withPage.has(path) || !whole.document) {
      extractions.set(path, { diagnostics: page.diagnostics })
      continue
    }
    // The text of a private module is about its insides.
    const isInside = !page.document && !names.offers.has(path)
    const all = inherit(path).filter((block) => !isInside || block.type === 'symbol')
    const blocks: Block[] = JSON.parse(
      JSON.stringify(pageBlocks(path, all, { project, graph, names, declared, isOwn })),
    )
    assignAnchors(blocks)
    const shown = symbolsOf(blocks)
    const diagnostics = page.document
      ? page.diagnostics
      : whole.diagnostics.filter(({ line }) =>
          shown.some((one) => one.line <= line && line <= (one.endLine ?? one.line)),
        )
    extractions.set(path, { ...whole, diagnostics, document: { ...whole.document, blocks } })
  }
  return extractions
}
