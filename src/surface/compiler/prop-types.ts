import { remembering } from '../../base/remembering'
import type { Node, TsSymbol, Type } from './compiler'
import type { View } from './names'
import { textOf } from './nodes'
import { createPrinter } from './printer'

/** A longer union of literals says less than the name of its alias. */
const MOST_LITERALS_LENGTH = 160
const LITERAL = /^(?:'[^']*'|-?[\d.]+|true|false|null)$/

const printerOf = remembering((view: View) => createPrinter(view))

/** The members of a union, or else the type itself. */
export const alternativesOf = (view: View, type: Type): readonly Type[] =>
  type.flags & view.enums.TypeFlags.Union ? view.constituentsOf(type) : [type]

/** Whether no value can be given, as for the `href?: never` by which one alternative rules out another's prop. */
export function isRuledOut(view: View, property: TsSymbol): boolean {
  const { Never, Undefined } = view.enums.TypeFlags
  return Boolean(view.checker.getTypeOfSymbol(property).flags & (Never | Undefined))
}

/** The code in which a prop's literals are likely to be written: its declaration, and the alias that it names. */
function codeAround(view: View, declaration: Node): string {
  const alias = declaration.type && view.aliasOf(view.checker.getTypeAtLocation(declaration.type))
  return [declaration, ...(alias ? view.declarationsOf(alias) : [])].map(textOf).join('\n')
}

/** A short union of literals, spelt out. They come in the order of the code, as the compiler's differs between versions. */
export function literalsOf(view: View, properties: TsSymbol[]): string | undefined {
  const { TypeFlags } = view.enums
  const types = properties
    .flatMap((one) => alternativesOf(view, view.checker.getTypeOfSymbol(one)))
    .filter(({ flags }) => !(flags & TypeFlags.Undefined))
  if (types.length > MOST_LITERALS_LENGTH || !types.every(({ flags }) => flags & (TypeFlags.Literal | TypeFlags.Null)))
    return undefined
  const texts = new Set(types.map((type) => printerOf(view).type(type)?.text ?? ''))
  if (texts.size === 0 || ![...texts].every((text) => LITERAL.test(text))) return undefined
  const code = properties.flatMap(view.declarationsOf).map((one) => codeAround(view, one))
  // A literal is written as a string in a type, or as a key in a table of variants.
  const written = [...code.join('\n').matchAll(/(["'])(.*?)\1|-?[\w$.]+/g)].map(([word, , inner]) => inner ?? word)
  const rankOf = (text: string): number => {
    const index = written.indexOf(text.replace(/^'|'$/g, ''))
    return text === 'null' ? written.length + 1 : index < 0 ? written.length : index
  }
  if (texts.has('true') && texts.delete('false') && texts.delete('true')) texts.add('boolean')
  const text = [...texts].sort((a, b) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1)).join(' | ')
  return text.length <= MOST_LITERALS_LENGTH ? text : undefined
}

/** A prop's type as it is written, or as the compiler prints it where type arguments or a mapped type have changed it. */
function textOfType(view: View, property: TsSymbol): string | undefined {
  const { checker, enums } = view
  const type = checker.getTypeOfSymbol(property)
  const [declaration, other] = view.declarationsOf(property)
  // The names in a package's declaration mean little outside it.
  const isPlain = declaration && !declaration.parameters && !other && view.placeOf(declaration).source === 'project'
  const declared = isPlain ? declaration.type : undefined
  const symbol = declared && declaration?.name && checker.getSymbolAtLocation(declaration.name)
  const written = declared && symbol && checker.getTypeOfSymbol(symbol) === type ? textOf(declared) : undefined
  if (written && !/\/[/*]/.test(written)) return written.replace(/\s+/g, ' ').replace(/^[|&] /, '')
  if (view.isError(type)) return undefined
  return printerOf(view).type(type, Boolean(property.flags & enums.SymbolFlags.Optional))?.text
}

/** The type of a prop that each of some alternatives has. */
export function typeOfProp(view: View, properties: TsSymbol[]): string | undefined {
  const texts = [...new Set(properties.flatMap((one) => textOfType(view, one) ?? []))].sort()
  return texts.length > 1 ? texts.map((text) => (text.includes('=>') ? `(${text})` : text)).join(' | ') : texts[0]
}
