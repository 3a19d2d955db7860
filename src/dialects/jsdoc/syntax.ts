import type { SymbolBlock } from '../../model/document'
import type { Syntax } from '../../model/syntax'
import type { Declaration } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import { type DocComment, splitType, tagIn } from './comment'
import { typeIn } from './describe'
import { accessorIn } from './siblings'
import { statedTypeOf } from './stated-call'

/** What a symbol was made from, besides its declaration. */
interface Making {
  comment: DocComment | undefined
  /** Its comment has spelt its parameters. */
  isFromTags: boolean | undefined
  file: Pick<ScriptFile, 'lines' | 'language'>
}

/** A value that shows its type. */
export const LITERAL = /^(?:-?\d[\w.]*|'[^']*'|"[^"]*"|`[^`$]*`|true|false|null)$/

function lackOf(declared: Declaration, modifiers: string[], { comment, isFromTags, file }: Making): Syntax['lacks'] {
  const { kind, name, call, rest, parts, value, written } = declared
  const isTyped = (tag: string): boolean =>
    comment?.some((one) => one.name === tag && splitType(one.text).type) ?? false
  if (written || tagIn(comment, 'overload')) return undefined
  if (isFromTags) return 'call'
  if (!call) {
    const isValue = kind === 'variable' || kind === 'property'
    return isValue && /^[?!]?$/.test(rest) && !typeIn(comment) && !LITERAL.test(value ?? '') ? 'type' : undefined
  }
  // A function in a variable that has a type of its own is called as that type says.
  if (!rest.endsWith(call) || kind === 'class' || modifiers.includes('set')) return undefined
  if (statedTypeOf(declared, comment) && !file.language.includes('ts')) return 'call'
  // JavaScript has the types of its parameters in its comment, and the signature should have them too.
  if (isTyped('param') && !file.language.includes('ts')) return 'call'
  return name === 'constructor' || isTyped('returns') || parts.some(({ role }) => role === 'result')
    ? undefined
    : 'result'
}

function typeOfLiteral(value: string, isReadonly: boolean): string | undefined {
  if (!LITERAL.test(value) || value === 'null') return undefined
  if (isReadonly) return value
  return /^['"`]/.test(value) ? 'string' : /^[tf]/.test(value) ? 'boolean' : value.endsWith('n') ? 'bigint' : 'number'
}

/** The type that a property's code or comment gives it. An accessor has it as its result or its parameter. */
export function propertyTypeOf(declared: Declaration, comment: DocComment | undefined): string | undefined {
  const { keyword, rest, parts, value = '' } = declared
  const modifiers = keyword.split(' ')
  const accessor = accessorIn(modifiers)
  const role = accessor === 'get' ? 'result' : 'parameter'
  const written = accessor ? parts.find((part) => part.role === role)?.type : /^[?!]?\s*:\s*(.+)/.exec(rest)?.[1]
  const returned = accessor && splitType(tagIn(comment, 'returns')?.text ?? '').type
  return written ?? typeIn(comment) ?? returned ?? typeOfLiteral(value, modifiers.includes('readonly'))
}

export function syntaxOf(declared: Declaration, { name, line }: SymbolBlock, making: Making): Syntax {
  const { keyword, start, value } = declared
  const modifiers = keyword.match(/\w+/g) ?? []
  return {
    column: start - making.file.lines.startOf(line) + 1,
    modifiers,
    head: keyword + name,
    value,
    lacks: lackOf(declared, modifiers, making),
    bases: declared.bases,
    hasMembers: declared.members.some(({ isReturned }) => !isReturned),
    showsMembers: making.comment?.some((tag) => tag.name === 'class' || tag.name === 'namespace'),
  }
}
