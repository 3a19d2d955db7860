// Shares the comments of a function's overloads and of its implementation, which no caller sees and no page shows.
import { addTo } from '../../base/add-to'
import type { Block, Definition, SymbolBlock } from '../../model/document'
import {
  isDeprecation,
  joinTexts,
  mapParameterRows,
  type Parameter,
  parameterIn,
  parameterRows,
  parametersOf,
  renamedByPlace,
  splitText,
} from '../../model/lent-text'
import { qualifiedName } from '../../model/walk'

const isDeprecated = ({ badges }: SymbolBlock): boolean => badges?.includes('deprecated') ?? false

/** An `@overload` has no code of its own, so its rows say what it takes. */
function takenBy(overload: SymbolBlock): Parameter[] {
  if (overload.parts || overload.parameters) return parametersOf(overload)
  return [...new Set(parameterRows(overload.body).map(parameterIn))].map((name) => ({ name }))
}

/** Examples and headings are shown once, and not under each overload. */
const isRepeated = ({ type }: Block): boolean => type !== 'section' && type !== 'heading'

const isOfCall = (block: Block): boolean => block.type === 'returns' || block.type === 'definitions'

/** Leaves out the rows of the type parameters that an overload lacks. */
function withTypeParametersOf({ parts = [], parameters }: SymbolBlock, body: Block[]): Block[] {
  if (!parameters && parts.length === 0) return body
  const has = (row: Definition): boolean =>
    parts.some(({ role, name }) => role === 'typeParameter' && name === parameterIn(row))
  return body.flatMap((block): Block[] => {
    if (block.type !== 'definitions' || block.tag !== 'template') return [block]
    return block.rows.some(has) ? [{ ...block, rows: block.rows.filter(has) }] : []
  })
}

/** What the tags of an implementation say besides text holds for each of its overloads. */
function addMarks(overload: SymbolBlock, implementation: SymbolBlock): void {
  for (const field of ['badges', 'categories', 'groups'] as const)
    if (implementation[field]) overload[field] = [...new Set([...(overload[field] ?? []), ...implementation[field]])]
  const { inherits, memberOf, syntax } = implementation
  if (inherits !== undefined) overload.inherits ??= inherits
  if (memberOf) overload.memberOf ??= memberOf
  if (syntax?.hasMembers && overload.syntax) overload.syntax.hasMembers = true
}

/** An implementation's text without the types that are only its own. Its defaults are those that callers get. */
function textOf(implementation: SymbolBlock): Block[] {
  const defaults = new Map(parametersOf(implementation).map((one) => [one.name, one.default]))
  return mapParameterRows(implementation.body, ({ valueType, optional, ...row }) => {
    const initial = row.default ?? defaults.get(row.name)
    // No signature has the type of a key such as `options.size`, so that stays.
    const isKey = row.name !== parameterIn(row)
    return {
      ...row,
      ...(isKey && valueType && { valueType }),
      ...(isKey && optional && { optional }),
      ...(initial && { default: initial }),
    }
  })
}

function share(overloads: SymbolBlock[], implementation: SymbolBlock | undefined): void {
  const taken = new Map(overloads.map((one) => [one, takenBy(one)]))
  const names = new Set([...taken.values()].flat().map(({ name }) => name))
  const inner = implementation ? parametersOf(implementation) : []

  /** The rows that speak of an overload's own parameters. `keepsOthers` keeps those that name no parameter at all. */
  function fitted(body: Block[], overload: SymbolBlock, keepsOthers: boolean): Block[] {
    const own = taken.get(overload) ?? []
    const takesAny = own.some(({ name, rest }) => !name || rest)
    return mapParameterRows(body, (row) => {
      const name = parameterIn(row)
      if (own.some((one) => one.name === name)) return row
      if (names.has(name)) return takesAny ? row : undefined
      if (!inner.some((one) => one.name === name)) return keepsOthers || takesAny ? row : undefined
      const isOfPattern = own[inner.findIndex((one) => one.name === name)]?.name === ''
      return isOfPattern ? row : renamedByPlace(row, inner, own)
    })
  }

  // A comment on one overload may describe a parameter that only another has.
  const strays = new Map<string, Definition[]>()
  for (const [overload, own] of taken)
    for (const row of parameterRows(overload.body))
      if (!own.some(({ name }) => name === parameterIn(row))) addTo(strays, parameterIn(row), row)

  const whole = implementation ? textOf(implementation) : []
  const current = overloads.filter((one) => !isDeprecated(one))
  /** The one overload that shows all of the implementation's text. */
  const carrier = current.find(({ body }) => body.length === 0) ?? current[0] ?? overloads[0]
  let lender = whole
  for (const [overload, own] of taken) {
    const { body, line } = overload
    const mayShare = !isDeprecated(overload) && overload.inherits === undefined
    const lent =
      overload === carrier && whole.length > 0
        ? whole
        : mayShare && body.length === 0
          ? lender.filter(isRepeated)
          : whole.filter((block) => isOfCall(block) || isDeprecation(block))
    const borrowed = withTypeParametersOf(overload, fitted(lent, overload, overload === carrier))
    // An overload opens with its own description, which says what sets it apart.
    const [description, parts] = splitText(fitted(body, overload, true))
    const text = joinTexts(joinTexts(description, structuredClone(borrowed), own), parts, own)
    const rows = [...new Map(own.flatMap(({ name }) => strays.get(name) ?? []).map((row) => [row.name, row])).values()]
    const list: Block[] = rows.length > 0 ? [{ type: 'definitions', kind: 'params', rows, line }] : []
    overload.body = joinTexts(structuredClone(list), text, own)
    if (mayShare && lender.length === 0) lender = body
    if (implementation) addMarks(overload, implementation)
  }
}

/**
 * Lets the overloads among some symbols share their text. Gives, for each of the `implementations`, the overload that
 * stands in its place, if any is shown.
 */
export function shareAmongOverloads(
  callables: SymbolBlock[],
  implementations: ReadonlySet<SymbolBlock>,
): Map<SymbolBlock, SymbolBlock | undefined> {
  const families = new Map<string, SymbolBlock[]>()
  for (const one of callables) addTo(families, `${one.static} ${qualifiedName(one)}`, one)
  const heirs = new Map<SymbolBlock, SymbolBlock | undefined>()
  for (const family of families.values()) {
    const [implementation, ...further] = family.filter((one) => implementations.has(one))
    const overloads = family.filter((one) => !implementations.has(one))
    for (const one of implementation ? [implementation, ...further] : []) heirs.set(one, overloads[0])
    if (implementation)
      for (const { body } of further)
        implementation.body = joinTexts(implementation.body, body, parametersOf(implementation))
    const { syntax, name = '', anchorFrom, signature = '' } = implementation ?? {}
    if (syntax && overloads[0]?.syntax) {
      const rest = (anchorFrom?.text ?? signature).slice(syntax.head.length)
      overloads[0].syntax.implementation = { keyword: syntax.head.slice(0, -name.length), name, rest }
    }
    if (family.length > 1) share(overloads, implementation)
  }
  return heirs
}
