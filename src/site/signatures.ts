import { suggestion } from '../base/nearest'
import { withFields } from '../base/with-fields'
import { quote, type Reporter } from '../model/diagnostic'
import type { Block, Definition, NamedTarget, Part, SymbolBlock } from '../model/document'
import { KEYWORDS, MOST_TYPE_LENGTH, namesIn, PRIMITIVES, SIGNATURE_TOKEN } from '../model/signature-tokens'
import { SCRIPT_EXTENSIONS } from '../source/languages'
import { type Found, type Lookup, lastName } from './catalog'
import type { ExternalLink } from './external-links'
import { resolveTypeIn, targetOf } from './resolve'

/** The names that a symbol declares between angle brackets after its own. */
function typeParametersOf({ name, signature, parts }: SymbolBlock): string[] {
  if (parts) return parts.filter(({ role }) => role === 'typeParameter').map((part) => part.name)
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

/** In these languages `a.B` is followed, or is another module's. In the others it is the site's one `B`. */
const KNOWS_QUALIFIERS = new Set([...SCRIPT_EXTENSIONS, 'vue', 'svelte', 'astro', 'py'])

/** The documented types that a symbol's signature and typed rows name. */
export function typesIn(scope: Found, body: Block[], lookup: Lookup, externalLink?: ExternalLink): NamedTarget[] {
  const { symbol, placed } = scope
  // Only a dialect that has not parsed the declaration leaves its signature to be searched for names.
  const code = [...(symbol.typeNames ?? [symbol.signature])]
  for (const block of body) {
    const typed = block.type === 'definitions' ? block.rows : block.type === 'returns' ? [block] : []
    for (const { valueType } of typed) if (valueType && !PRIMITIVES.has(valueType)) code.push(valueType)
  }
  for (const { type, outside } of symbol.findings?.inherited ?? []) if (type && outside === undefined) code.push(type)
  if (code.length === 0) return []
  const types: NamedTarget[] = []
  for (const name of new Set(namesIn(code.join(' ')).values())) {
    if (name === symbol.name || symbol.parameters?.includes(name) || KEYWORDS.has(name) || PRIMITIVES.has(name))
      continue
    const found = resolveTypeIn(KNOWS_QUALIFIERS.has(placed.document.language) ? name : lastName(name), scope, lookup)
    const href = found ? undefined : externalLink?.(name, lookup.originOf(placed.document.path, name))
    if ((found || href) && !isTypeParameter(name, scope))
      types.push(found ? { name, to: targetOf(found) } : { name, href })
  }
  return types
}

const shortType = (part: Part | undefined): string | undefined =>
  part?.type && part.type.length <= MOST_TYPE_LENGTH ? part.type : undefined

/** A row says what its tag leaves to the code: the parameter's type, whether it is optional, and its default. */
function withFacts(row: Definition, parts: Part[]): Definition {
  let part: Part | undefined
  for (const name of row.name.split('.'))
    part = (part ? part.parts : parts)?.find((one) => one.name === name) ?? { role: 'member', name }
  const valueType = row.valueType ?? shortType(part)
  const optional = row.optional ?? part?.optional
  const initial = row.default ?? part?.default
  const isSame = valueType === row.valueType && optional === row.optional && initial === row.default
  return isSame ? row : withFields(row, { valueType, optional, default: initial })
}

/** No real function has more parameters, and the bound keeps a generated one linear. */
const MOST_PARTS = 200

/** A body whose parameters and result have the types that the declaration gives them. */
export function withDeclaredTypes(body: Block[], { parts }: SymbolBlock): Block[] {
  if (!parts || parts.length > MOST_PARTS) return body
  const result = shortType(parts.find(({ role }) => role === 'result'))
  return body.map((block) => {
    if (block.type === 'returns')
      return result && !block.valueType && !block.label ? withFields(block, { valueType: result }) : block
    const isOfParts = block.type === 'definitions' && (block.kind === 'params' || block.tag === 'template')
    return isOfParts ? { ...block, rows: block.rows.map((row) => withFacts(row, parts)) } : block
  })
}

const bare = (word: string): string => word.replace(/^\$/, '')

/** A row may name several parameters, or a part of one, and may decorate the name as its language does. */
export function checkParameters({ name, parameters, body }: SymbolBlock, report: Reporter): void {
  if (!parameters) return
  for (const block of body) {
    if (block.type !== 'definitions' || block.kind !== 'params') continue
    for (const row of block.rows) {
      if (parameters.includes(row.name)) continue
      const declared = new Set(parameters.map(bare))
      const names = row.name.replace(/(?<=\S): .*/, '').split(/[,/]/)
      const missing = names
        .flatMap((part) => /[\p{L}_$][\p{L}\p{N}_$]*/u.exec(part)?.[0] ?? [])
        .find((word) => !declared.has(bare(word)))
      if (missing === undefined) continue
      const hint =
        suggestion(missing, parameters, quote) || `; it takes ${parameters.slice(0, 10).join(', ') || 'none'}`
      report.warn(row, `${name} has no parameter ${quote(missing)}${hint}`)
    }
  }
}
