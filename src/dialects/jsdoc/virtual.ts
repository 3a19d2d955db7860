import type { SymbolBlock, SymbolKind } from '../../model/document'
import { type DocComment, isHidden, splitNamed, splitType, tagIn } from './comment'
import { describe, parametersIn, typeIn } from './describe'
import { nameGivenBy } from './roles'
import { nameRowsByPlace } from './rows'

const KINDS = new Map<string, SymbolKind>(
  Object.entries({
    typedef: 'type',
    callback: 'type',
    event: 'property',
    class: 'class',
    constructs: 'class',
    interface: 'interface',
    namespace: 'namespace',
    mixin: 'namespace',
    external: 'namespace',
    function: 'function',
    member: 'variable',
    constant: 'variable',
    name: 'variable',
    alias: 'variable',
  } as const),
)

/** JSDoc's name of an owner, as the site spells it: without its module, its quotes and the mark of an instance. */
export function ownerName(written: string): string {
  return written
    .replace(/^(?:module:[^~#.]*(?:[~#.]|$)|external:)|"|(?:\.prototype|#)$/g, '')
    .replace(/\.prototype\.|[#~]/g, '.')
}

/**
 * A symbol that exists only in its comment, such as a `@typedef`, or a `@function` with no code of that name under it.
 * `nameInCode` stands in where the comment gives no name, and `enclosing` where it gives no owner.
 */
export function virtualSymbol(
  comment: DocComment,
  language: string,
  nameInCode?: string,
  enclosing?: string,
): SymbolBlock | undefined {
  const kinds = comment.filter((tag) => KINDS.has(tag.name))
  const names = (tag: DocComment[number]): unknown =>
    /^(?:typedef|callback|event|constructs)$/.test(tag.name) ? splitNamed(tag.text).name : nameGivenBy(tag)
  const naming =
    kinds.find((tag) => tag.name === 'name') ?? kinds.find(names) ?? (nameInCode ? undefined : tagIn(comment, 'alias'))
  const { type, name: path } = naming ? splitNamed(naming.text) : { type: undefined, name: nameInCode }
  if (!path || isHidden(comment)) return undefined
  const [, owner, separator, name = path] =
    /^(?:module:[^~#.]*[~#.])?(?:(.+?)(\.prototype\.|[#.~]))?(?:event:)?([^#.~]+)$/.exec(path.slice(0, 300)) ?? []
  const isCalled = comment.some((tag) => tag.name === 'param' || tag.name === 'returns')
  const sort =
    kinds.find((tag) => tag.name !== 'name' && tag.name !== 'alias')?.name ??
    (isCalled && naming?.name !== 'name' ? 'function' : 'name')
  const stated = tagIn(comment, 'memberof')?.text
  const parent =
    owner ??
    (stated ? stated.replace(/\.prototype$|#$/, '') : /^(?:typedef|callback)$/.test(sort) ? undefined : enclosing)
  const valueType = typeIn(comment)
  const signatures: Record<string, string> = {
    typedef: `type ${name}${type || valueType ? ` = ${type ?? valueType}` : ''}`,
    callback: `type ${name} = ${parametersIn(comment)} => ${splitType(tagIn(comment, 'returns')?.text ?? '').type ?? 'void'}`,
    constructs: `class ${name}`,
    function: name + parametersIn(comment),
  }
  const declared = KINDS.get(sort) ?? 'variable'
  const kind = parent && declared === 'variable' ? 'property' : parent && declared === 'function' ? 'method' : declared
  const plain = `${declared === 'variable' ? '' : `${sort} `}${name}${valueType ? `: ${valueType}` : ''}`
  const line = (naming ?? comment[0])?.line ?? 1
  const symbol: SymbolBlock = { type: 'symbol', kind, name, signature: signatures[sort] ?? plain, body: [], line }
  if (parent) symbol.parent = parent
  if (valueType && kind === 'property') symbol.valueType = valueType
  if (separator === '.' && (kind === 'method' || kind === 'property')) symbol.static = true
  describe(symbol, comment, language)
  nameRowsByPlace(symbol.body, [])
  return symbol
}

/** One comment may hold several definitions. What stands before the first belongs to it. */
export function definitionsIn(comment: DocComment): DocComment[] {
  const groups: DocComment[] = [[]]
  let isDefined = false
  for (const tag of comment) {
    const defines = tag.name === 'typedef' || tag.name === 'callback'
    if (defines && isDefined) groups.push([])
    isDefined ||= defines
    groups.at(-1)?.push(tag)
  }
  return groups
}
