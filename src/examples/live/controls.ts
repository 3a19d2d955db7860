import type { Node } from 'oxc-parser'
import type { Definition } from '../../model/document'
import type { Control, Literal } from '../../model/live'
import { parseExample } from '../doctest/syntax'
import type { SoleElement } from './example'
import { literalIn } from './markup'
import { literalOf } from './script'

const PLAIN: Record<string, Control['takes']> = {
  TSBooleanKeyword: 'boolean',
  TSStringKeyword: 'string',
  TSNumberKeyword: 'number',
}

/** Gives the declaration of a type that a name stands for. */
export type Aliases = (name: string) => string | undefined

/** The alternatives of a type, through one level of aliases. Vue's `String` is `string`. */
function alternativesIn(declaration: string | undefined, aliases?: Aliases): Node[] | undefined {
  const { body, error } = parseExample(declaration?.replace(/^export /, '') ?? '')
  if (error || body[0]?.type !== 'TSTypeAliasDeclaration') return undefined
  const flat = (type: Node): Node[] => {
    if (type.type === 'TSUnionType') return type.types.flatMap(flat)
    if (type.type === 'TSParenthesizedType') return flat(type.typeAnnotation)
    if (type.type === 'TSNullKeyword' || type.type === 'TSUndefinedKeyword') return []
    const name = type.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : ''
    const named = /^(?:String|Number|Boolean)$/.test(name) ? `type T = ${name.toLowerCase()}` : aliases?.(name)
    return (name && alternativesIn(named)) || [type]
  }
  return flat(body[0].typeAnnotation)
}

function takesOf({ valueType, default: initial = '' }: Definition, aliases: Aliases): Control['takes'] | undefined {
  const alternatives = alternativesIn(`type T = ${valueType ?? typeof literalIn(initial)}`, aliases) ?? []
  const [first, other] = alternatives
  if (first && !other && PLAIN[first.type]) return PLAIN[first.type]
  const values = alternatives.flatMap((one): (Literal | undefined)[] =>
    one.type === 'TSBooleanKeyword'
      ? [false, true]
      : [one.type === 'TSLiteralType' ? literalOf(one.literal) : undefined],
  )
  return values.length > 1 && values.every((value) => value !== undefined) ? values : undefined
}

/** A control for each row of a props table that takes a plain value, unless the example computes that prop. */
export function controlsFor({ props }: SoleElement, rows: Definition[], aliases: Aliases): Control[] {
  return rows.flatMap((row): Control[] => {
    const { name } = row
    const takes = takesOf(row, aliases)
    if (!takes || (props.has(name) && props.get(name) === undefined)) return []
    const value = props.get(name) ?? literalIn(row.default ?? '')
    return [{ name, takes, ...(value !== undefined && { value }) }]
  })
}
