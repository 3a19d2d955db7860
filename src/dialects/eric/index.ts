import { extensionOf } from '../../base/paths'
import type { Block, Inline, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import { MOST_NESTING, type PythonDeclaration, readPython, type Suite } from '../../source/python'
import type { Parse } from '../dialect'
import { attach } from './attach'
import { attributeList, attributesOf } from './attributes'
import { importOf, moduleNames } from './modules'
import { type Documentation, readTags } from './tags'

/** By the last part of a decorator's name. */
const DECORATOR_BADGES = new Map([
  ['staticmethod', 'static'],
  ['classmethod', 'class method'],
  ['abstractmethod', 'abstract'],
  ['property', 'property'],
  ['cached_property', 'property'],
  ['setter', 'setter'],
  ['deleter', 'deleter'],
])

const LIST_LABELS = { class: 'Classes', function: 'Functions', method: 'Methods' }

interface Member {
  symbol: SymbolBlock
  summary: string
}

function symbolOf(declaration: PythonDeclaration, parent?: SymbolBlock, own?: Documentation): SymbolBlock {
  const { kind, name, signature, parameters, bases, decorators, owner, line, endLine } = declaration
  const isMember = owner?.kind === 'class'
  const badges = [
    ...decorators.flatMap((decorator) => DECORATOR_BADGES.get(decorator.split('.').at(-1) ?? '') ?? []),
    // Python renames such a member, so that a subclass does not inherit it.
    ...(isMember && name.startsWith('__') && !name.endsWith('__') ? ['private'] : []),
    ...(owner?.kind === 'def' ? ['local'] : []),
    ...(own?.isDeprecated ? ['deprecated'] : []),
  ]
  return {
    type: 'symbol',
    kind: kind === 'class' ? kind : isMember ? 'method' : 'function',
    name,
    ...(parent && { parent: qualifiedName(parent) }),
    signature,
    ...(parameters && { parameters }),
    ...(bases.length > 0 && { extends: bases }),
    ...(badges.length > 0 && { badges }),
    body: own?.body ?? [],
    line,
    endLine,
  }
}

/** A table of names and summaries for each kind of member. A property and its setter share a row. */
function memberLists(members: Member[], line: number): Block[] {
  return Object.entries(LIST_LABELS).flatMap(([kind, label]): Block[] => {
    const summaries = new Map<string, Member>()
    for (const member of members)
      if (member.symbol.kind === kind && !summaries.get(member.symbol.name)?.summary)
        summaries.set(member.symbol.name, member)
    const rows = [...summaries.values()].map(({ symbol, summary }): Inline[][] => {
      const children: Inline[] = [{ type: 'code', text: symbol.name }]
      return [
        [{ type: 'reference', name: '', section: qualifiedName(symbol), optional: true, children, line }],
        summary ? [{ type: 'text', text: summary }] : [],
      ]
    })
    return rows.length > 0 ? [{ type: 'section', label, body: [{ type: 'table', head: [], rows, line }], line }] : []
  })
}

export const parse: Parse = ({ path, text }, report) => {
  const file = readPython(text)
  // In a template, a string that stands alone is output.
  const texts = attach(file, extensionOf(path) !== 'ptl', report)
  if (texts.size === 0) return undefined
  const tooDeep = file.declarations.find(({ depth }) => depth > MOST_NESTING)
  if (tooDeep)
    report.warn(
      tooDeep,
      `declarations nest more than ${MOST_NESTING} deep, so these are shown less deep; move them out`,
    )
  const classes = new Set(file.declarations.filter(({ kind }) => kind === 'class').map(({ name }) => name))
  const documentationOf = (suite: Suite): Documentation | undefined => {
    const own = texts.get(suite)
    return own && readTags(own, { report, classes })
  }

  const module = documentationOf(file)
  const symbols = new Map<Suite, SymbolBlock>()
  const members = new Map<Suite, Member[]>([[file, []]])
  for (const declaration of file.declarations) {
    const { owner = file, kind } = declaration
    const own = documentationOf(declaration)
    const symbol = symbolOf(declaration, symbols.get(owner), own)
    symbols.set(declaration, symbol)
    members.get(owner)?.push({ symbol, summary: own?.summary ?? '' })
    if (kind === 'class') members.set(declaration, [])
  }
  const attributes = attributesOf(file)
  for (const [suite, symbol] of symbols)
    symbol.body = [
      ...symbol.body,
      ...attributeList('Class attributes', attributes.get(suite), symbol.body, symbol.line),
      ...memberLists(members.get(suite) ?? [], symbol.line),
    ]

  const outermost = members.get(file) ?? []
  const summary = module?.summary || outermost.find((member) => member.summary)?.summary
  const listLine = Math.max(1, (outermost[0]?.symbol.line ?? 1) - 1)
  return {
    language: 'py',
    names: moduleNames(path),
    ...(summary && { summary }),
    imports: file.imports.map((one) => importOf(one, path)),
    // A list of one would only repeat what follows it.
    blocks: [
      ...(module?.body ?? []),
      ...attributeList('Module attributes', attributes.get(file), module?.body ?? [], listLine),
      ...(outermost.length > 1 ? memberLists(outermost, listLine) : []),
      ...symbols.values(),
    ],
  }
}
