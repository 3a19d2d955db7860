import { quote, type Reporter } from '../model/diagnostic'
import type { Block, Document, Image, Inline, NamedTarget, Relations, SymbolBlock } from '../model/document'
import { nearest } from '../model/nearest'
import { KEYWORDS, namesIn, PRIMITIVES, SIGNATURE_TOKEN } from '../model/signature-tokens'
import { isContainer, rewriteBlocks } from '../model/walk'
import { SCRIPT_EXTENSIONS } from '../source/languages'
import { type Found, type Lookup, lastName, type Placed } from './catalog'
import { familyOf, hasText, named, textSourcesOf, withCopiedText } from './inheritance'
import { followLink, followReference } from './page-links'
import { documentedAt, resolveName, resolveTypeIn, type Scope, targetOf } from './resolve'

export interface LinkContext {
  lookup: Lookup
  /** The index's page, in a site. */
  index?: string
  /** Gives a local image its place. `source` is the path of the file that names it. */
  image(image: Image, source: string, report: Reporter | undefined): Image
}

function linkInline(node: Inline, scope: Scope, context: LinkContext, report: Reporter | undefined): Inline {
  if (node.type === 'code') {
    const found = /^\S+$|^[^\s(]+\(.*\)$/.test(node.text) ? resolveName(node.text, scope, context.lookup) : undefined
    return found && found.symbol !== scope.symbol ? { ...node, to: targetOf(found) } : node
  }
  if (node.type !== 'link' && node.type !== 'reference') return node
  const { to, problem } =
    node.type === 'link'
      ? followLink(node.href, scope.placed, context.index, context.lookup)
      : followReference(node, scope, context.lookup)
  if (problem && !(node.type === 'reference' && node.optional)) report?.warn(node, problem)
  return to ? { ...node, to } : node
}

function linkBlocks(blocks: Block[], scope: Scope, context: LinkContext, report?: Reporter): Block[] {
  return rewriteBlocks(blocks, {
    inline: (node) => linkInline(node, scope, context, report),
    image: (image) => context.image(image, scope.placed.document.path, report),
  })
}

/** The names that a symbol declares between angle brackets after its own. */
function typeParametersOf({ name, signature }: SymbolBlock): string[] {
  const start = signature.indexOf(`${name}<`)
  if (start < 0) return []
  const names: string[] = []
  let depth = 0
  let isDeclaring = false
  for (const token of signature.slice(start + name.length).match(SIGNATURE_TOKEN) ?? []) {
    if ('<([{'.includes(token)) isDeclaring = ++depth === 1
    else if ('>)]}'.includes(token) && --depth === 0) break
    else if (token === ',') isDeclaring = depth === 1
    else if (isDeclaring && !KEYWORDS.has(token)) {
      names.push(token)
      isDeclaring = false
    }
  }
  return names
}

/** Whether a name is a type parameter of the symbol or of its class, which hides a documented type of that name. */
function isTypeParameter(name: string, { placed, symbol }: Found): boolean {
  const owners = (symbol.parent && placed.symbols.get(symbol.parent)) || []
  return [symbol, ...owners].some((one) => typeParametersOf(one).includes(name))
}

const linkablePart = (type: string | undefined): string => (type && !PRIMITIVES.has(type) ? ` ${type}` : '')

/** The documented types that a symbol's signature and typed rows name. */
function typesIn(scope: Found, body: Block[], lookup: Lookup): NamedTarget[] {
  const { symbol } = scope
  let code = symbol.signature
  for (const block of body) {
    if (block.type === 'returns') code += linkablePart(block.valueType)
    else if (block.type === 'definitions') for (const row of block.rows) code += linkablePart(row.valueType)
  }
  const { language } = scope.placed.document
  const types: NamedTarget[] = []
  for (const name of new Set(namesIn(code).values())) {
    if (name === symbol.name || symbol.parameters?.includes(name) || KEYWORDS.has(name) || PRIMITIVES.has(name))
      continue
    // In the languages whose imports are not read, `package.Type` is the site's one `Type`. Python's is another module's.
    const wanted = [...SCRIPT_EXTENSIONS, 'vue', 'svelte', 'astro', 'py'].includes(language) ? name : lastName(name)
    const found = resolveTypeIn(wanted, scope, lookup)
    if (found && !isTypeParameter(name, scope)) types.push({ name, to: targetOf(found) })
  }
  return types
}

/** A row may name several parameters, or a property of one, and may decorate the name as its language does. */
function checkParameters(symbol: SymbolBlock, report: Reporter): void {
  const { name, parameters } = symbol
  if (!parameters) return
  const bare = (word: string): string => word.replace(/^\$/, '')
  for (const block of symbol.body) {
    if (block.type !== 'definitions' || block.kind !== 'params') continue
    for (const row of block.rows) {
      if (parameters.includes(row.name)) continue
      const declared = new Set(parameters.map(bare))
      const words = row.name.split(/[,/]/).flatMap((part) => /[\p{L}_$][\p{L}\p{N}_$]*/u.exec(part)?.[0] ?? [])
      const missing = words.find((word) => !declared.has(bare(word)))
      if (missing === undefined) continue
      const hint = parameters.length > 0 ? `did you mean ${quote(nearest(missing, parameters))}?` : 'it takes none'
      report.warn(row, `${name} has no parameter ${quote(missing)}; ${hint}`)
    }
  }
}

/** What a symbol stands for, if its file only re-exports it. */
function reExportedBy({ placed, symbol }: Found, lookup: Lookup): NamedTarget | undefined {
  const { path } = placed.document
  const origin = symbol.parent ? undefined : lookup.originOfExport(path, symbol.name)
  if (!origin || (origin.kind === 'declared' && origin.path === path)) return undefined
  const module = origin.kind === 'module' && lookup.byPath(origin.path)
  if (module) return { name: origin.path, to: { page: module.page } }
  const found = documentedAt(origin, lookup)
  return found && found.placed !== placed ? named(found) : undefined
}

function linkSymbol(found: Found, context: LinkContext, report: Reporter): SymbolBlock {
  const { symbol } = found
  checkParameters(symbol, report)
  const relations: Relations = isContainer(symbol) ? familyOf(found, context.lookup) : {}
  let body = linkBlocks(symbol.body, found, context, report)
  const sources = textSourcesOf(found, context.lookup)
  let overrides = !symbol.inherits
  for (const source of sources) {
    if (hasText(source.symbol)) {
      // Its problems are reported where it is written.
      body = withCopiedText(body, linkBlocks(source.symbol.body, source, context), overrides)
      relations.textFrom ??= named(source)
    }
    overrides &&= !source.symbol.inherits
  }
  if (symbol.inherits && sources.length === 0)
    report.warn(symbol, `${symbol.name} cannot take the text of ${quote(symbol.inherits)}, which is not documented`)
  const reExports = reExportedBy(found, context.lookup)
  if (reExports) relations.reExports = reExports
  const types = typesIn(found, body, context.lookup)
  if (types.length > 0) relations.types = types
  return Object.keys(relations).length > 0 ? { ...symbol, body, relations } : { ...symbol, body }
}

/** A document with its names, links and images resolved, and its inheritance filled in. Reports what leads nowhere. */
export function linkDocument(placed: Placed, context: LinkContext, report: Reporter): Document {
  const blocks = placed.document.blocks.map((block) =>
    block.type === 'symbol'
      ? linkSymbol({ placed, symbol: block }, context, report)
      : (linkBlocks([block], { placed }, context, report)[0] as Block),
  )
  return { ...placed.document, blocks }
}
