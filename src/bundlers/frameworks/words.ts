import type { Node, Span } from 'oxc-parser'
import { requiredSpecifier } from '../../source/script/names'
import { isErased, valueChildrenOf } from '../../source/script/value-uses'
import { parseScript } from '../../source/script-parser'

/**
 * A name, a number or a word of a string in code that runs. Compilers move and wrap code, but they keep its words, so
 * these show which parts of a source are left in a bundler's output.
 */
export interface Word extends Span {
  text: string
  /** The string, template, number or regular expression that it is a part of. */
  literal?: Span
}

/** How often each word occurs. */
export type Counts = ReadonlyMap<string, number>

export const wordsOfText = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? []

/** Compilers tell two variables of one name apart by a suffix, as in `total$1` and `total2`. */
const withoutSuffix = (name: string): string => name.replace(/(?<=\D)\$?\d+$/, '')

const isNumber = (node: Node): boolean => node.type === 'Literal' && typeof node.value === 'number'

const isVoidZero = (node: Node): boolean =>
  node.type === 'UnaryExpression' && node.operator === 'void' && isNumber(node.argument)

function textsOf(node: Node): string[] {
  if (node.type === 'TemplateElement') return wordsOfText(node.value.cooked ?? node.value.raw)
  if (node.type === 'JSXText') return wordsOfText(node.value)
  if (node.type !== 'Literal') return []
  if ('regex' in node) return wordsOfText(node.regex.pattern)
  if (node.value === null || typeof node.value === 'boolean') return []
  return isNumber(node) ? [String(node.value)] : wordsOfText(String(node.value))
}

/** The words of some statements, in the order of the file. Types, imports and directives have none. */
export function wordsOf(statements: Node[]): Word[] {
  const words: Word[] = []
  const pending = statements.map((node): [Node, Node?] => [node])
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next
    const { type, start, end } = node
    if (isErased(node) || isVoidZero(node) || /^(?:JSXClosingElement|ExportSpecifier|ExportAllDeclaration)$/.test(type))
      continue
    // A bundler rewrites a specifier, drops a directive, and may work out `60 * 1000`.
    if (type === 'ImportExpression' || requiredSpecifier(node) || ('directive' in node && node.directive)) continue
    if (isNumber(node) && parent?.type === 'BinaryExpression' && /^[^=!<>]/.test(parent.operator)) continue
    const literal = type === 'Literal' ? node : type === 'TemplateElement' ? parent : undefined
    for (const text of textsOf(node)) words.push({ start, end, text, literal })
    // Compilers write `undefined` as `void 0`, or leave it out.
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && node.name !== 'undefined')
      words.push({ start, end, text: withoutSuffix(node.name) })
    const values = valueChildrenOf(node)
    // A tag and its template are one value.
    const holder = parent?.type === 'TaggedTemplateExpression' && parent.quasi === node ? parent : node
    for (const child of values) pending.push([child, holder])
    // The name of a key or of a member is never changed, so it keeps its digits.
    const key = 'key' in node ? node.key : 'property' in node ? node.property : undefined
    if (!key || values.includes(key)) continue
    for (const text of 'name' in key && typeof key.name === 'string' ? [key.name] : textsOf(key))
      words.push({ start: key.start, end: key.end, text })
  }
  return words.sort((a, b) => a.start - b.start)
}

export function countOf(words: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>()
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1)
  return counts
}

/** The words of what a bundler has made of a file, which may be several modules. */
export const wordsOfOutput = (codes: readonly string[]): Counts =>
  countOf(codes.flatMap((code) => wordsOf(parseScript(code, 'js')?.program.body ?? []).map(({ text }) => text)))
