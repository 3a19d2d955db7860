// What the code says of a parameter's row where the row's name alone does not find it. A destructured parameter has no
// name, so a tag names it freely, or names one of its keys.
import type { Block, Definition } from '../../model/document'
import { mapParameterRows, parameterRows } from '../../model/lent-text'
import { MOST_TYPE_LENGTH } from '../../model/signature-tokens'
import type { Declaration } from '../../source/script/declaration'
import type { WrittenPart } from '../../source/script/parts'
import { LITERAL } from './syntax'

/** Finds a top-level declaration of the file that no comment hides. */
export type TopLevel = (name: string) => Declaration | undefined

/** A parameter, or a key at any depth in it. */
type Facts = Partial<Pick<WrittenPart, 'type' | 'optional' | 'default' | 'parts' | 'keys'>>

/** A member of an object type that the file declares by name. */
function memberOf(type: string | undefined, name: string, topLevel: TopLevel): Facts | undefined {
  const rest = topLevel(type ?? '')?.members.find((one) => one.name === name && !one.isPrivate)?.rest
  const [, mark, written] = /^(\?)?\s*:?\s*(.+)/.exec(rest ?? '') ?? []
  return written ? { type: written, optional: mark !== undefined } : undefined
}

/** A key by its own name or by its variable's, however deep in the pattern that stands. */
function keyIn(owner: Facts, name: string, topLevel: TopLevel): Facts | undefined {
  const { keys = [], type } = owner
  // A type such as `{ … } | undefined` has its members in its variants.
  const parts = owner.parts?.flatMap((one) => (one.role === 'variant' ? one.parts : one)) ?? []
  const key = keys.find((one) => one.name === name) ?? keys.find(({ local }) => local === name)
  const own = key?.name ?? name
  const elements = parts.filter(({ role }) => role === 'element')
  const typed =
    elements[Number(own)] ?? parts.find((one) => one.name === own && one.type) ?? memberOf(type, own, topLevel)
  if (key || typed)
    return { ...typed, optional: typed?.optional || key?.default !== undefined, default: key?.default, keys: key?.keys }
  for (const outer of keys.filter((one) => one.keys.length > 0)) {
    const found = keyIn(keyIn(owner, outer.name, topLevel) ?? {}, name, topLevel)
    if (found) return found
  }
  return undefined
}

function withFacts(row: Definition, { type, optional, default: initial }: Facts): Definition {
  return {
    ...row,
    ...(!row.valueType && type && type.length <= MOST_TYPE_LENGTH && { valueType: type }),
    ...(optional && { optional }),
    ...(row.default === undefined && initial && { default: initial }),
  }
}

/** What the first names of some rows stand for: a pattern, or a key of one. */
function rootsOf(rows: Definition[], parameters: WrittenPart[], topLevel: TopLevel): Map<string, Facts | undefined> {
  const patterns = parameters.filter(({ name }) => !name)
  const roots = new Map<string, Facts | undefined>()
  const withKeys = new Set<WrittenPart>()
  for (const row of rows) {
    const [root = ''] = row.name.split('.')
    if (roots.has(root) || parameters.some(({ name }) => name === root)) continue
    const owner = patterns.find((one) => keyIn(one, root, topLevel))
    roots.set(root, owner && keyIn(owner, root, topLevel))
    if (owner) withKeys.add(owner)
  }
  const free = [...roots].flatMap(([root, key]) => (key ? [] : root))
  // The other names stand for the patterns, in their order. With any other number of names, that would be a guess.
  const named = [patterns, patterns.filter((one) => !withKeys.has(one))].find(({ length }) => length === free.length)
  for (const [index, root] of free.entries()) roots.set(root, named?.[index])
  return roots
}

/** No real function has more rows, and the bound keeps a generated one linear. */
const MOST_ROWS = 200

/** Gives the rows of destructured parameters their types and defaults, and a default that names a constant its value. */
export function withParameterFacts(body: Block[], parts: WrittenPart[], topLevel: TopLevel): Block[] {
  if (!parts.some((one) => one.role === 'parameter' && (!one.name || one.default))) return body
  const rows = parameterRows(body)
  if (rows.length === 0 || rows.length > MOST_ROWS) return body
  const parameters = parts.filter(({ role }) => role === 'parameter')
  const roots = rootsOf(rows, parameters, topLevel)
  const bound = new Set(parameters.flatMap(({ name, keys = [] }) => [name, ...keys.map(({ local }) => local)]))
  const constant = (name: string | undefined): string | undefined => {
    const declared = name && !bound.has(name) ? topLevel(name) : undefined
    return declared?.keyword === 'const ' && LITERAL.test(declared.value ?? '') ? declared.value : undefined
  }
  return mapParameterRows(body, (row) => {
    const [root = '', ...keys] = row.name.split('.')
    const facts = keys.reduce((owner, key) => owner && keyIn(owner, key, topLevel), roots.get(root))
    const written = facts ? facts.default : parameters.find(({ name }) => name === row.name)?.default
    const value = (row.default ?? written) === written ? constant(written) : undefined
    return withFacts(value ? { ...row, default: value } : row, facts ?? {})
  })
}
