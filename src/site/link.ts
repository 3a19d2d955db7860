import { withFields } from '../base/with-fields'
import { quote, type Reporter } from '../model/diagnostic'
import type { Block, Document, Image, Inline, NamedTarget, Relations, SymbolBlock } from '../model/document'
import { isContainer, rewriteBlocks, withoutSyntax } from '../model/walk'
import type { Found, Lookup, Placed } from './catalog'
import { memberIndex, outsideMembers } from './entries/member-index'
import type { ExternalLink } from './external-links'
import { withSources } from './images'
import { familyOf, hasText, named, statedMembersOf, statedOwnerOf, textSourcesOf, withCopiedText } from './inheritance'
import { FRONT_PAGE, followLink } from './page-links'
import { followReference } from './references'
import { documentedAt, pointedAt, resolveName, type Scope, targetOf } from './resolve'
import { checkParameters, typesIn, withDeclaredTypes } from './signatures'
import type { LinkTest } from './unchecked-links'

export interface LinkContext {
  lookup: Lookup
  /** The index's page, in a site. */
  index?: string
  externalLink?: ExternalLink
  /** The links that the author's own site serves. */
  isUnchecked?: LinkTest
  /** Gives a local image its place. `source` is the path of the file that names it. */
  image(image: Image, source: string, report: Reporter | undefined): Image
}

function linkInline(node: Inline, scope: Scope, context: LinkContext, report: Reporter | undefined): Inline {
  if (node.type === 'code') {
    const found = /^\S+$|^[^\s(]+\(.*\)$/.test(node.text) ? resolveName(node.text, scope, context.lookup) : undefined
    return found && found.symbol !== scope.symbol ? withFields(node, { to: targetOf(found) }) : node
  }
  if (node.type !== 'link' && node.type !== 'reference') return node
  if (node.type === 'link') {
    if (node.to?.page === FRONT_PAGE) return { ...node, to: { ...node.to, page: context.index ?? FRONT_PAGE } }
    if (node.to || context.isUnchecked?.(node)) return node
  }
  const { to, problem, href } =
    node.type === 'link'
      ? followLink(node.href, scope.placed, context.index, context.lookup, node.fallback)
      : followReference(node, scope, context)
  if (href !== undefined)
    return node.type === 'link' ? { ...node, href } : { type: 'link', href, children: node.children, line: node.line }
  if (problem && !(node.type === 'reference' && node.optional)) report?.warn(node, problem)
  return to ? withFields(node, { to }) : node
}

function linkBlocks(blocks: Block[], scope: Scope, context: LinkContext, report?: Reporter): Block[] {
  return rewriteBlocks(blocks, {
    inline: (node) => linkInline(node, scope, context, report),
    image: (image) => withSources(image, (one) => context.image(one, scope.placed.document.path, report)),
  })
}

/** What a symbol stands for, if its file only re-exports it. The page of an export shows the declaration itself. */
function reExportedBy({ placed, symbol }: Found, { lookup, externalLink }: LinkContext): NamedTarget | undefined {
  const { path, entry } = placed.document
  if (symbol.importedFrom) {
    const { from, name } = symbol.importedFrom
    const href = externalLink?.(symbol.name, { kind: 'package', from, name, steps: [] })
    return { name: name === '*' || name === 'default' ? from : `${name} of ${from}`, ...(href && { href }) }
  }
  const origin = symbol.parent || entry ? undefined : lookup.originOfExport(path, symbol.name)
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
  const owner = statedOwnerOf(found, context.lookup)
  if (owner) relations.memberOf = named(owner)
  const members = statedMembersOf(symbol, context.lookup)
  if (members.length > 0) relations.members = members
  Object.assign(relations, symbol.relations)
  const own = owner ? symbol.body.filter((one) => one.type !== 'section' || one.tag !== 'memberof') : symbol.body
  let body = linkBlocks(own, found, context, report)
  const sources = textSourcesOf(found, context.lookup)
  let overrides = !symbol.inherits && !symbol.wraps
  for (const source of sources) {
    if (hasText(source.symbol)) {
      // Its problems are reported where it is written.
      const copied = { ...source.symbol, body: linkBlocks(source.symbol.body, source, context) }
      body = withCopiedText({ ...symbol, body }, copied, overrides)
      relations.textFrom ??= named(source)
    }
    overrides &&= !source.symbol.inherits
  }
  if (symbol.inherits && sources.length === 0)
    report.warn(symbol, `${symbol.name} cannot take the text of ${quote(symbol.inherits)}, which is not documented`)
  body = withDeclaredTypes(body, symbol)
  if (symbol.findings?.unlisted?.length) relations.unlisted = symbol.findings.unlisted
  const base = symbol.findings?.declaredIn
  const declaring = base && pointedAt(base, context.lookup)
  if (base) relations.declaredIn = declaring ? named(declaring) : { name: base.name }
  const reExports = reExportedBy(found, context)
  if (reExports) relations.reExports = reExports
  const types = typesIn(found, body, context.lookup, context.externalLink)
  if (types.length > 0) relations.types = types
  if (symbol.findings && (!symbol.component || symbol.component.framework === 'element'))
    body = [
      ...body,
      ...(found.placed.document.entry ? memberIndex(found, context.lookup) : []),
      ...outsideMembers(found),
    ]
  return withFields(withoutSyntax(symbol), Object.keys(relations).length > 0 ? { body, relations } : { body })
}

/** A Python module's list of the names that it passes on, each with a link to its declaration. */
function linkExports(block: Block, { document }: Placed, lookup: Lookup): Block {
  if (block.type !== 'definitions' || block.kind !== 'index' || document.entry) return block
  const rows = block.rows.map((row) => {
    const origin = lookup.originOfExport(document.path, row.name)
    const module = origin?.kind === 'module' && lookup.byPath(origin.path)
    const found = origin && origin.kind !== 'module' && documentedAt(origin, lookup)
    const to = module ? { page: module.page } : found && targetOf(found)
    return to ? { ...row, to } : row
  })
  return { ...block, rows }
}

/** A document with its names, links and images resolved, and its inheritance filled in. Reports what leads nowhere. */
export function linkDocument(placed: Placed, context: LinkContext, report: Reporter): Document {
  const blocks = placed.document.blocks.map((block) =>
    block.type === 'symbol'
      ? linkSymbol({ placed, symbol: block }, context, report)
      : (linkBlocks([linkExports(block, placed, context.lookup)], { placed }, context, report)[0] as Block),
  )
  return { ...placed.document, blocks }
}
