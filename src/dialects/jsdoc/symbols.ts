import type { Block, SymbolBlock, SymbolKind } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import type { Declaration } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import type { DocComments } from './attach'
import { bodyOf, inheritedName, isBadge } from './body'
import { type DocComment, isHidden, splitNamed, splitType, tagIn } from './comment'

function parametersIn(comment: DocComment): string {
  const names = comment.filter((tag) => tag.name === 'param').map((tag) => splitNamed(tag.text))
  return `(${names
    .filter(({ name }) => !name.includes('.'))
    .map(({ name, optional }) => (optional ? `${name}?` : name))
    .join(', ')})`
}

/** Adds what a comment says to a symbol. */
function describe(symbol: SymbolBlock, comment: DocComment, body: Block[]): SymbolBlock {
  symbol.body = body
  const inherits = inheritedName(comment)
  if (inherits !== undefined) symbol.inherits = inherits
  for (const tag of comment) {
    if (tag.name === 'description' || tag.name === 'param') continue
    const badge = tag.name === 'access' && tag.text === 'protected' ? tag.text : isBadge(tag) ? tag.name : undefined
    if (badge && !symbol.signature.split(' ').includes(badge)) symbol.badges = [...new Set(symbol.badges).add(badge)]
    if (tag.name !== 'extends' && tag.name !== 'implements') continue
    const parent = /^[\w$.]*[\w$]/.exec(splitType(tag.text).type ?? tag.text)?.[0]
    if (parent) symbol.extends = [...new Set(symbol.extends).add(parent)]
  }
  return symbol
}

function typeIn(comment: DocComment | undefined): string | undefined {
  const tag = comment?.find(({ name }) => name === 'type' || name === 'member' || name === 'constant')
  return tag && (splitType(tag.text).type ?? (tag.name === 'type' ? /^\S+/.exec(tag.text)?.[0] : undefined))
}

function signatureOf(
  declared: Declaration,
  name: string,
  comment: DocComment | undefined,
): { signature: string; kind: SymbolKind } {
  const { keyword, rest, value, kind, written } = declared
  if (written) return { signature: written, kind }
  const isValue = kind === 'variable' || kind === 'property'
  // A value that its comment gives parameters is a function that another one made.
  const isCalled = isValue && !rest && comment?.some((tag) => /^(?:function|param|returns)$/.test(tag.name))
  if (comment && (isCalled || tagIn(comment, 'overload'))) {
    return {
      signature: (isCalled ? '' : keyword) + name + parametersIn(comment),
      kind: kind === 'property' ? 'method' : isCalled ? 'function' : kind,
    }
  }
  const type = isValue && !rest.includes(':') && !keyword.includes('set ') ? typeIn(comment) : undefined
  const signature = `${keyword}${name}${rest}${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`
  if (tagIn(comment, 'class') && kind === 'function') return { signature, kind: 'class' }
  return { signature, kind: kind === 'variable' && tagIn(comment, 'enum') ? 'enum' : kind }
}

/** The comment on the implementation of some overloads speaks for them all, so it comes before them. */
function inReadingOrder(declarations: Declaration[]): Declaration[] {
  if (!declarations.some((declared) => declared.call && declared.needsComment)) return declarations
  const runs: Declaration[][] = []
  for (const declared of declarations) {
    const run = runs.at(-1)
    if (!declared.call || run?.[0]?.name !== declared.name) runs.push([declared])
    else if (declared.needsComment && !run[0].needsComment) run.unshift(declared)
    else run.push(declared)
  }
  return runs.flat()
}

/** Turns declarations and their members into symbols. */
export function symbolsOf(file: ScriptFile, comments: DocComments): SymbolBlock[] {
  const { module, lines, language } = file
  const exportedLocals = new Set(module.localNames.values())

  function symbolOf(declared: Declaration, name: string, parent?: string, comment?: DocComment): SymbolBlock {
    const { signature, kind } = signatureOf(declared, name, comment)
    const symbol: SymbolBlock = { type: 'symbol', kind, name, signature, body: [], line: lines.lineAt(declared.start) }
    if (parent) symbol.parent = parent
    if (declared.parameters && !tagIn(comment, 'overload')) symbol.parameters = declared.parameters
    if (declared.extends) symbol.extends = declared.extends
    if (declared.static) symbol.static = true
    if (!parent && declared.name === module.defaultExport) symbol.badges = ['default export']
    return comment ? describe(symbol, comment, bodyOf(comment, language)) : symbol
  }

  function visit(declared: Declaration, parent: string | undefined, symbols: SymbolBlock[]): void {
    // A member that refers to an export does not repeat that export's text.
    const isRepeat = declared.borrowed !== undefined && exportedLocals.has(declared.borrowed)
    const own = comments.of(isRepeat ? { ...declared, commentOffsets: declared.commentOffsets.slice(0, 1) } : declared)
    if (own.some(isHidden)) return
    const given = tagIn(own[0], 'name')?.text
    const name = given && /^[\w$]+$/.test(given) ? given : declared.name
    const members: SymbolBlock[] = []
    if (!isRepeat && declared.members.length > 0) {
      const owner = qualifiedName({ name, parent })
      for (const member of inReadingOrder(declared.members)) visit(member, owner, members)
    }
    if (declared.needsComment && own.length === 0 && members.every((member) => member.body.length === 0)) return
    for (let index = 0; index < Math.max(1, own.length); index++)
      symbols.push(symbolOf(declared, name, parent, own[index]))
    if (members.length > 0) for (const member of withoutRepeats(withParameterText(members))) symbols.push(member)
  }

  const symbols: SymbolBlock[] = []
  for (const declared of inReadingOrder(module.declarations)) visit(declared, declared.owner, symbols)
  return symbols
}

/** A property without a comment takes the text of the constructor's parameter that declares it. */
function withParameterText(members: SymbolBlock[]): SymbolBlock[] {
  const maker = members.find(({ name, body }) => name === 'constructor' && body.length > 0)
  const declared = new Set(maker?.signature.match(/(?<=\b(?:public|protected|readonly) )[\w$]+/g))
  if (!maker || declared.size === 0) return members
  const rows = maker.body.flatMap((block) =>
    block.type === 'definitions' && block.kind === 'params' ? block.rows : [],
  )
  return members.map((member) => {
    const row =
      member.body.length === 0 && declared.has(member.name) ? rows.find(({ name }) => name === member.name) : undefined
    return row ? { ...member, body: structuredClone(row.body) } : member
  })
}

/** A property may be declared, assigned and have two accessors. Those without text add nothing to one that has some. */
function withoutRepeats(members: SymbolBlock[]): SymbolBlock[] {
  if (!members.some((member) => member.kind === 'property')) return members
  const keyOf = (member: SymbolBlock): string => `${member.static} ${qualifiedName(member)}`
  const shown = new Set(members.filter((member) => member.kind === 'property' && member.body.length > 0).map(keyOf))
  return members.filter(
    (member) =>
      member.kind !== 'property' || member.body.length > 0 || (!shown.has(keyOf(member)) && shown.add(keyOf(member))),
  )
}

const VIRTUAL_KINDS = new Map<string, SymbolKind>(
  Object.entries({
    typedef: 'type',
    callback: 'type',
    event: 'property',
    class: 'class',
    interface: 'interface',
    namespace: 'namespace',
    function: 'function',
    member: 'variable',
    constant: 'variable',
    name: 'variable',
  } as const),
)

/** A symbol that exists only in its comment, such as a `@typedef`, or a `@name` with no code under it. */
export function virtualSymbol(comment: DocComment, language: string): SymbolBlock | undefined {
  const kinds = comment.filter((tag) => VIRTUAL_KINDS.has(tag.name))
  const naming = kinds.find((tag) => tag.name === 'name') ?? kinds.find((tag) => splitNamed(tag.text).name)
  if (!naming || isHidden(comment)) return undefined
  const { type, name: path } = splitNamed(naming.text)
  const [, owner, separator, name = path] =
    /^(?:module:[^~#.]*[~#.])?(?:(.+?)(\.prototype\.|[#.~]))?(?:event:)?([^#.~]+)$/.exec(path.slice(0, 300)) ?? []
  const { name: sort } = kinds.find((tag) => tag.name !== 'name') ?? naming
  const parent = owner ?? tagIn(comment, 'memberof')?.text.replace(/\.prototype$|#$/, '')
  const valueType = typeIn(comment)
  const signatures: Record<string, string> = {
    typedef: `type ${name}${type || valueType ? ` = ${type ?? valueType}` : ''}`,
    callback: `type ${name} = ${parametersIn(comment)} => ${splitType(tagIn(comment, 'returns')?.text ?? '').type ?? 'void'}`,
    function: name + parametersIn(comment),
  }
  const declared = VIRTUAL_KINDS.get(sort) ?? 'variable'
  const kind = parent && declared === 'variable' ? 'property' : parent && declared === 'function' ? 'method' : declared
  const plain = `${declared === 'variable' ? '' : `${sort} `}${name}${valueType ? `: ${valueType}` : ''}`
  const symbol: SymbolBlock = {
    type: 'symbol',
    kind,
    name,
    signature: signatures[sort] ?? plain,
    body: [],
    line: naming.line,
  }
  if (parent) symbol.parent = parent
  if (separator === '.' && (kind === 'method' || kind === 'property')) symbol.static = true
  return name ? describe(symbol, comment, bodyOf(comment, language)) : undefined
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
