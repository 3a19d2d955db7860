import { compareNaturally } from '../../base/paths'
import type { Printed } from './answers'
import type { CompilerError, Node, Program, Signature, Type } from './compiler'
import { type Hiding, textOf } from './nodes'
import { readCall, readType, withoutUndefined } from './printed'

/** Turns the compiler's types into text, and gives nothing for one that cannot be trusted or shown. */
export interface Printer {
  type(type: Type, isOptional?: boolean): Printed | undefined
  /** A type without the alias that names it. A union has each of its alternatives. */
  spelt(type: Type): Printed | undefined
  call(signature: Signature): Printed | undefined
}

/** No type that is short enough to show is made of more types. */
const MOST_VISITS = 300
const ANY = /(?<![\w$'".])any(?![\w$'"]|\??:)/

const typesOfCall = ({ checker }: Program, signature: Signature): Type[] => [
  signature.getReturnType(),
  ...signature.getParameters().map((one) => checker.getTypeOfSymbol(one)),
]

export const hasObjectFlag = ({ enums }: Program, type: Type, flag: number): boolean =>
  Boolean(type.flags & enums.TypeFlags.Object && (type.objectFlags ?? 0) & flag)

/** Whether a type has no name, and is printed with its members. */
function isLiteral(program: Program, type: Type): boolean {
  const { Anonymous, Mapped } = program.enums.ObjectFlags
  return hasObjectFlag(program, type, Anonymous | Mapped)
}

/** The types that are spelt out when a type is printed. */
function typesInside(program: Program, type: Type): readonly Type[] {
  const { checker, enums } = program
  const aliased = program.aliasArgumentsOf(type)
  if (aliased.length > 0) return aliased
  if (type.flags & (enums.TypeFlags.Union | enums.TypeFlags.Intersection)) return program.constituentsOf(type)
  if (hasObjectFlag(program, type, enums.ObjectFlags.Reference)) return checker.getTypeArguments(type)
  if (!isLiteral(program, type) || program.aliasOf(type)) return []
  return [
    ...checker.getPropertiesOfType(type).map((one) => checker.getTypeOfSymbol(one)),
    ...checker.getSignaturesOfType(type, enums.SignatureKind.Call).flatMap((one) => typesOfCall(program, one)),
  ]
}

function contains(program: Program, types: Type[], test: (type: Type) => boolean): boolean {
  // The set grows as it is read.
  const seen = new Set(types)
  for (const type of seen) {
    if (test(type)) return true
    if (seen.size < MOST_VISITS) for (const inner of typesInside(program, type)) seen.add(inner)
  }
  return false
}

/** A union with more alternatives than this shows only the first, and one with far more is not worth the printing. */
const [MOST_VARIANTS, MOST_PRINTED_VARIANTS] = [100, 2000]

/** The compiler's order of a union differs between its versions, so the alternatives are sorted by their text. */
function unionOf(variants: readonly Type[], print: (type: Type) => Printed | undefined): Printed | undefined {
  if (variants.length > MOST_PRINTED_VARIANTS) return undefined
  const printed = variants.map((one) => print(one))
  const texts = new Set(
    printed.map((one) => (!one ? '…' : /^(?:[(<]|new )/.test(one.text) ? `(${one.text})` : one.text)),
  )
  if (texts.has('true') && texts.delete('false') && texts.delete('true')) texts.add('boolean')
  const rankOf = (text: string): number => ['null', 'undefined', '…'].indexOf(text)
  const sorted = [...texts].sort((a, b) => rankOf(a) - rankOf(b) || compareNaturally(a, b))
  const more = sorted.length > MOST_VARIANTS ? [`… ${sorted.length - MOST_VARIANTS} more`] : []
  const text = [...sorted.slice(0, MOST_VARIANTS), ...more].join(' | ')
  const names = new Set(printed.flatMap((one) => (one && text.includes(one.text) ? one.typeNames : [])))
  return { text, parts: [], typeNames: [...names].sort() }
}

/** Says whether a printed text may be shown. `types` gives the types that were printed. */
type Trust = (text: string, types: () => Type[]) => boolean

/**
 * Prints types as they would be written at `scope`. Without one, names have no qualifiers, which is far quicker and
 * serves a list of many members.
 */
export function createPrinter(program: Program & Hiding, scope?: Node, isTrusted: Trust = () => true): Printer {
  const { checker } = program
  const Format = program.enums.TypeFormatFlags
  const flags =
    Format.NoTruncation | Format.UseAliasDefinedOutsideCurrentScope | Format.UseSingleQuotesForStringLiteralType
  const hasHiddenMember = (type: Type): boolean =>
    isLiteral(program, type) &&
    !program.aliasOf(type) &&
    checker.getPropertiesOfType(type).some((one) => program.declarationsOf(one).some(program.isHiddenNode))
  const showsHidden = (text: string, types: () => Type[]): boolean =>
    text.includes('{') && contains(program, types(), hasHiddenMember)
  // The subclasses of one class print most of its members alike, and reading a text takes longer than printing it.
  const known = new Map<string, Printed | undefined>()
  function once(key: string, read: () => Printed | undefined): Printed | undefined {
    if (!known.has(key)) known.set(key, read())
    return known.get(key)
  }

  function print(type: Type, isOptional = false, more = 0): Printed | undefined {
    const text = checker.typeToString(type, scope, flags | more)
    if (!isTrusted(text, () => [type])) return undefined
    const isAbridged = (): boolean => showsHidden(text, () => [type, ...(more ? typesInside(program, type) : [])])
    return once(`${isOptional} ${text}`, () => readType(isOptional ? withoutUndefined(text) : text, isAbridged()))
  }

  return {
    type: (type, isOptional) => print(type, isOptional),
    spelt: (type) =>
      type.flags & program.enums.TypeFlags.Union
        ? unionOf(program.constituentsOf(type), print)
        : print(type, false, Format.InTypeAlias),
    call(signature) {
      const text = checker.signatureToString(signature, scope, flags).replace(/^(?:abstract )?new ?/, '')
      const types = (): Type[] => typesOfCall(program, signature)
      return isTrusted(text, types) ? once(text, () => readCall(text, showsHidden(text, types))) : undefined
    },
  }
}

/**
 * Judges the types of one declaration. The compiler says `any` for what it cannot work out, so only an answer with that
 * word is examined. `onError` hears of each that an error has spoilt.
 */
export function trustAt(program: Program, node: Node, onError: (error?: CompilerError) => void): Trust {
  return (text, types) => {
    if (!ANY.test(text)) return true
    const { fileName } = node.getSourceFile()
    const isSpoilt = contains(program, types(), program.isError)
    // Declarations have no code whose errors could become an `any`.
    if (!isSpoilt && (ANY.test(textOf(node)) || /\.d\.[cm]?ts$/.test(fileName))) return true
    const errors = program.errorsIn(fileName)
    const own = errors.find(({ start }) => node.pos <= start && start < node.end)
    // A bare `any` that nobody wrote says nothing, even where it is right.
    if (!isSpoilt && !own) return text !== 'any'
    onError(own ?? errors[0])
    return false
  }
}
