import type { CompilerError, Node, Program, Signature, Type } from './compiler'
import { isHiddenNode, textOf } from './nodes'
import { type Printed, readCall, readType, withoutUndefined } from './printed'

/** Turns the compiler's types into text, and gives nothing for one that cannot be trusted or shown. */
export interface Printer {
  /** `origin` is the declaration that the type comes from, where that is not the one being completed. */
  type(type: Type, origin?: Node, isOptional?: boolean): Printed | undefined
  call(signature: Signature, origin?: Node): Printed | undefined
}

/** No type that is short enough to show is made of more types. */
const MOST_VISITS = 300
const ANY = /(?<![\w$'".])any(?![\w$'"]|\??:)/

/** Prints types as they would be written at `scope`. `onError` hears of each that an error has spoilt. */
export function createPrinter(program: Program, scope: Node, onError: (error?: CompilerError) => void): Printer {
  const { checker, enums } = program
  const { TypeFlags, ObjectFlags, TypeFormatFlags: Format } = enums
  const flags =
    Format.NoTruncation | Format.UseAliasDefinedOutsideCurrentScope | Format.UseSingleQuotesForStringLiteralType

  const hasFlag = (type: Type, flag: number): boolean =>
    Boolean(type.flags & TypeFlags.Object && (type.objectFlags ?? 0) & flag)
  const isLiteral = (type: Type): boolean => hasFlag(type, ObjectFlags.Anonymous | ObjectFlags.Mapped)
  const typesOfCall = (signature: Signature): Type[] => [
    signature.getReturnType(),
    ...signature.getParameters().map((one) => checker.getTypeOfSymbol(one)),
  ]

  /** The types that are spelt out when a type is printed. */
  function typesInside(type: Type): readonly Type[] {
    const aliased = program.aliasArgumentsOf(type)
    if (aliased.length > 0) return aliased
    if (type.flags & (TypeFlags.Union | TypeFlags.Intersection)) return program.constituentsOf(type)
    if (hasFlag(type, ObjectFlags.Reference)) return checker.getTypeArguments(type)
    if (!isLiteral(type)) return []
    return [
      ...checker.getPropertiesOfType(type).map((one) => checker.getTypeOfSymbol(one)),
      ...checker.getSignaturesOfType(type, enums.SignatureKind.Call).flatMap(typesOfCall),
    ]
  }

  function contains(types: Type[], test: (type: Type) => boolean): boolean {
    // The set grows as it is read.
    const seen = new Set(types)
    for (const type of seen) {
      if (test(type)) return true
      if (seen.size < MOST_VISITS) for (const inner of typesInside(type)) seen.add(inner)
    }
    return false
  }

  const hasHiddenMember = (type: Type): boolean =>
    isLiteral(type) && checker.getPropertiesOfType(type).some((one) => program.declarationsOf(one).some(isHiddenNode))

  /** The compiler says `any` for what it cannot work out, so only an answer with that word is examined. */
  function isTrusted(text: string, types: () => Type[], origin: Node): boolean {
    if (!ANY.test(text)) return true
    const isSpoilt = contains(types(), program.isError)
    if (!isSpoilt && ANY.test(textOf(origin))) return true
    const errors = program.errorsIn(scope.getSourceFile().fileName)
    const own = errors.find(({ start }) => scope.pos <= start && start < scope.end)
    // A bare `any` that nobody wrote says nothing, even where it is right.
    if (!isSpoilt && !own) return text !== 'any'
    onError(own ?? errors[0])
    return false
  }

  return {
    type(type, origin = scope, isOptional = false) {
      const text = checker.typeToString(type, scope, flags)
      if (!isTrusted(text, () => [type], origin)) return undefined
      const isAbridged = text.includes('{') && contains([type], hasHiddenMember)
      return readType(isOptional ? withoutUndefined(text) : text, isAbridged)
    },
    call(signature, origin = scope) {
      const text = checker.signatureToString(signature, scope, flags)
      if (text.includes('{') && contains(typesOfCall(signature), hasHiddenMember)) return undefined
      return isTrusted(text, () => typesOfCall(signature), origin) ? readCall(text) : undefined
    },
  }
}
