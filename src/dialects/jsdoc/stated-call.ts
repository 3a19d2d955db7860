// In JavaScript, `@type {(reason: string) => boolean}` gives a function the types that its code cannot.
import type { Block } from '../../model/document'
import { namesIn } from '../../model/signature-tokens'
import type { Declaration, Script } from '../../source/script/declaration'
import { partsOfCall, type WrittenPart } from '../../source/script/parts'
import { parseScript } from '../../source/script-parser'
import { type DocComment, splitType, tagIn } from './comment'

/** The type that a comment gives a function whose code has none, unless that type says nothing about its calls. */
export function statedTypeOf(
  { kind, call, rest, parts }: Declaration,
  comment: DocComment | undefined,
): string | undefined {
  const isUntyped =
    (kind === 'function' || kind === 'method') && call && rest.endsWith(call) && !parts.some(({ type }) => type)
  const type = isUntyped && !tagIn(comment, 'overload') ? splitType(tagIn(comment, 'type')?.text ?? '').type : undefined
  return type && !/^(?:[Ff]unction|any|[*?])$/.test(type) ? type : undefined
}

/** Closure's `function(string, number=): void` as TypeScript writes it. A list with brackets inside stays as it is. */
function withoutClosureForm(type: string): string {
  const [, list, result = 'void'] = /^function ?\(([^(){}]*)\)(?: ?: ?(.+))?$/.exec(type) ?? []
  if (list === undefined) return type
  const parameters = (list.match(/(?:<[^<>]*>|[^,])+/g) ?? []).map((written, index) => {
    const one = written.trim().replace(/^(\.{3})?\*/, '$1any')
    if (one.startsWith('...')) return `...rest: Array<${one.slice(3)}>`
    return /^this ?:/.test(one) ? one : one.endsWith('=') ? `arg${index}?: ${one.slice(0, -1)}` : `arg${index}: ${one}`
  })
  return `(${parameters.join(', ')}) => ${result === '*' ? 'any' : result}`
}

/** The parts of a function type, and its type parameters as they are written. */
function callIn(type: string): { parts: WrittenPart[]; generics: string } | undefined {
  const text = `type T = ${withoutClosureForm(type)}`
  const parsed = parseScript(text, 'ts')
  const [statement] = parsed?.errors.length === 0 ? parsed.program.body : []
  let node = statement?.type === 'TSTypeAliasDeclaration' ? statement.typeAnnotation : undefined
  while (node?.type === 'TSParenthesizedType') node = node.typeAnnotation
  if (node?.type !== 'TSFunctionType') return undefined
  const script: Script = { text, comments: [] }
  const { typeParameters } = node
  return {
    parts: partsOfCall(node, script),
    generics: typeParameters ? text.slice(typeParameters.start, typeParameters.end) : '',
  }
}

/** A part of a tag's type has no place in the file, so it stands where its function starts, and has no comment. */
const placed = (part: WrittenPart, start: number): WrittenPart => ({
  ...part,
  start,
  end: start,
  commentOffsets: [],
  parts: part.parts.map((one) => placed(one, start)),
})

const textOf = ({ name, rest, optional, type, default: initial }: WrittenPart): string =>
  `${rest ? '...' : ''}${name}${optional && !initial ? '?' : ''}${type ? `: ${type}` : ''}${initial ? ` = ${initial}` : ''}`

/** A function with the types of its `@type`, if that spells a call. Its parameters keep the code's names and defaults. */
export function withStatedCall(declared: Declaration, type: string): Declaration | undefined {
  const stated = callIn(type)
  if (!stated) return undefined
  const { keyword, rest, start, parts: written, call: bare = '' } = declared
  let place = 0
  const parts = stated.parts.map((one): WrittenPart => {
    const part = placed(one, start)
    const own = part.role === 'parameter' && part.name !== 'this' ? written[place++] : undefined
    if (!own || own.rest !== part.rest) return part
    return {
      ...own,
      name: own.name || part.name,
      type: part.type,
      optional: own.optional ?? part.optional,
      parts: own.name ? part.parts : own.parts,
    }
  })
  const parameters = parts.filter(({ role }) => role === 'parameter')
  const result = parts.find(({ role }) => role === 'result')?.type
  const call = `${stated.generics}(${parameters.map((one) => textOf({ ...one, name: one.name || '{ … }' })).join(', ')}): ${result}`
  return {
    ...declared,
    call,
    rest: rest.slice(0, -bare.length) + call,
    formerly: declared.formerly ?? { keyword, rest },
    parameters: declared.parameters && [...new Set([...declared.parameters, ...parameters.map(({ name }) => name)])],
    parts,
    typeNames: [...declared.typeNames, ...namesIn(type).values()],
  }
}

/** A function's type that spells no call, such as `Handler`, stands under the signature. */
export function typeSection(type: string, line: number): Block {
  const body: Block[] = [{ type: 'paragraph', content: [{ type: 'code', text: type }], line }]
  return { type: 'section', label: 'Type', tag: 'type', body, line }
}
