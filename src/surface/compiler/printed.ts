import type { Node } from 'oxc-parser'
import type { Part } from '../../model/document'
import { namesIn } from '../../model/signature-tokens'
import type { Script } from '../../source/script/declaration'
import { childrenOf } from '../../source/script/nodes'
import { partsOfType, type WrittenPart } from '../../source/script/parts'
import { typeNamesIn } from '../../source/script/type-names'
import { parseScript } from '../../source/script-parser'
import type { Printed } from './answers'

/** A longer type tells a reader less than the source does. */
const MOST_TYPE_LENGTH = 300
const MOST_CALL_LENGTH = 1000

/** The compiler writes a name that the file does not import with the path of its module. */
const MODULE_PREFIX = /\bimport\((["']).*?\1(?:, \{.*?\})?\)\./g
/** What cannot be shown: a module by its path, and the compiler's marks for what it has left out. */
const UNFIT = /\bimport\(["'](?:\/|[a-z]:|[^"']*node_modules)|\.\.\. \d+ more \.\.\.|\/\*elided\*\//i

/** Parses the compiler's text with the parser that reads written types, so that both have the same structure. */
function parse(before: string, printed: string, after = ''): { type: Node; script: Script } | undefined {
  const text = `type T = ${before}${printed.replace(MODULE_PREFIX, '')}${after}`
  const parsed = UNFIT.test(text) ? undefined : parseScript(text, 'ts')
  const [statement] = parsed?.program.body ?? []
  if (!parsed || statement?.type !== 'TSTypeAliasDeclaration') return undefined
  return { type: statement.typeAnnotation, script: { text, comments: parsed.comments } }
}

function plainPart({ start, end, commentOffsets, parts, type, ...rest }: WrittenPart): Part {
  return { ...rest, ...(type && { type }), ...(parts.length > 0 && { parts: parts.map(plainPart) }) }
}

function objectsIn(node: Node): Node[] {
  return node.type === 'TSTypeLiteral' && node.members.length > 0 ? [node] : childrenOf(node).flatMap(objectsIn)
}

/** Reads a printed type. A long one, or with `isAbridged` any, has `{ … }` for its objects. */
export function readType(printed: string, isAbridged: boolean): Printed | undefined {
  const parsed = parse('', printed)
  if (!parsed) return undefined
  const { type, script } = parsed
  let text = script.text.slice(type.start, type.end)
  const typeNames = typeNamesIn([type], script)
  if (!isAbridged && text.length <= MOST_TYPE_LENGTH)
    return { text, typeNames, parts: partsOfType(type, script).map(plainPart) }
  for (const { start, end } of objectsIn(type).sort((a, b) => b.start - a.start))
    text = `${text.slice(0, start - type.start)}{ … }${text.slice(end - type.start)}`
  const shown = new Set(namesIn(text).values())
  return text.length > MOST_TYPE_LENGTH
    ? undefined
    : { text, parts: [], typeNames: typeNames.filter((name) => shown.has(name)) }
}

/** The type of an optional property without the `undefined` that its question mark says already. */
export function withoutUndefined(printed: string): string {
  const suffix = ' | undefined'
  const parsed = printed.endsWith(suffix) ? parse('', printed) : undefined
  if (parsed?.type.type !== 'TSUnionType') return printed
  const [first, ...others] = parsed.type.types
  return first && others.length === 1
    ? parsed.script.text.slice(first.start, first.end)
    : printed.slice(0, -suffix.length)
}

/** The types of a call's parameters, of its type parameters and of its result, the longest first. */
function typesOfCall(call: Node): Node[] {
  const isType = ({ type }: Node): boolean => /^TS(?!TypeAnnotation|TypeParameter)/.test(type)
  const within = (node: Node): Node[] => childrenOf(node).flatMap((child) => (isType(child) ? child : within(child)))
  return within(call).sort((a, b) => b.end - b.start - (a.end - a.start))
}

/** Stands for a type that is left out, until the call has been parsed again. */
const CUT = '__cut__'

/**
 * Reads a printed call signature, such as `<T>(value: T): void`. A long one has `…` for its longest types, and with
 * `isAbridged` for all that hold an object.
 */
export function readCall(printed: string, isAbridged = false): Printed | undefined {
  const parsed = parse('{ ', printed, ' }')
  const [call] = parsed?.type.type === 'TSTypeLiteral' ? parsed.type.members : []
  if (!parsed || !call) return undefined
  const { type, script } = parsed
  let text = script.text.slice(call.start, call.end)
  let { length } = text
  const cuts = typesOfCall(call).filter((one) => {
    const isCut =
      (length > MOST_CALL_LENGTH && one.end - one.start > CUT.length) || (isAbridged && objectsIn(one).length > 0)
    if (isCut) length -= one.end - one.start - CUT.length
    return isCut
  })
  if (cuts.length === 0)
    return {
      text,
      parts: partsOfType(type, script)[0]?.parts.map(plainPart) ?? [],
      typeNames: typeNamesIn([call], script),
    }
  for (const { start, end } of cuts.sort((a, b) => b.start - a.start))
    text = text.slice(0, start - call.start) + CUT + text.slice(end - call.start)
  const short = readCall(text)
  return (
    short && {
      text: short.text.replaceAll(CUT, '…'),
      parts: short.parts.map((part) => (part.type === CUT ? { ...part, type: '…' } : part)),
      typeNames: short.typeNames.filter((name) => name !== CUT),
    }
  )
}
