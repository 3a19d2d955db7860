import { splitList, topLevelOf, WORD } from './skeleton'

const WORDS = new RegExp(WORD, 'gu')
const TYPE_FIRST = /^(?:c|cpp|cc|h|hpp|glsl|java|cs)$/
/** Languages in which a list does not say which names a caller knows. */
const WITHOUT_NAMES = /^(?:sh|bash|zsh|sql)$/
const PRIMITIVE = /^(?:void|char|short|int|long|float|double|bool|signed|unsigned)$/
const FUNCTION_POINTER = new RegExp(String.raw`^[^(]*\([*&^] ?(${WORD})\)`, 'u')
/** A name after any modifiers, type and sigils. A pattern or an expression does not match. */
const NAMED = /^(?:[\p{L}\p{N}_$\\|?&'. ]* )?[*&@.]*\$?[\p{L}_][\p{L}\p{N}_$]*\??$/u

const BARE_NAMES = /^ ?[a-z]\w*(?:, [a-z]\w*)* ?$/i

const wordsIn = (text: string): string[] => text.match(WORDS) ?? []

/** `int n`. A word alone is a type without a name, unless the declaration has no types at all. */
function nameAfterType(parameter: string, isTyped: boolean): string[] | undefined {
  const pointer = FUNCTION_POINTER.exec(parameter)?.[1]
  if (pointer) return [pointer]
  const flat = topLevelOf(parameter).replace(/\[ *\]|\b(?:const|struct|enum|union)\b|\w+::/g, '')
  const words = wordsIn(flat)
  const name = words.at(-1)
  const isNamed = name && flat.trim().endsWith(name) && !PRIMITIVE.test(name) && (words.length > 1 || !isTyped)
  return isNamed ? [name] : undefined
}

/** `n: int`, or just `n`. In Swift the label counts too. */
function nameBeforeType(parameter: string, language: string): string[] | undefined {
  if (language === 'py' && /^[*/]$/.test(parameter)) return []
  const name = parameter.replace(/:.*/, '').trim()
  if (name.startsWith('**') || !NAMED.test(name)) return undefined
  return language === 'swift' ? wordsIn(name).filter((word) => word !== '_') : wordsIn(name).slice(-1)
}

/**
 * The names in a parameter list, given as a skeleton without its brackets. Nothing if one of them is in doubt.
 * @param isTyped Whether a return type stands before the function's name.
 */
export function parameterNames(list: string, language: string, isTyped: boolean): string[] | undefined {
  if (WITHOUT_NAMES.test(language) || /\blambda\b.*,.*:/.test(topLevelOf(list))) return undefined
  if (list.trim() === 'void') return []
  if (BARE_NAMES.test(list) && language !== 'go' && !TYPE_FIRST.test(language)) return list.trim().split(', ')
  const parameters = splitList(list)
  if (language === 'go') {
    // Either all have names or none has.
    const isNamed = parameters.length === 0 || parameters.some((one) => /^(?!chan )[\p{L}\p{N}_]+ /u.test(one))
    return isNamed ? parameters.flatMap((one) => wordsIn(one).slice(0, 1)) : undefined
  }
  const names = parameters.map((parameter) => {
    const declared = parameter.slice(0, `${topLevelOf(parameter)}=`.indexOf('='))
    return TYPE_FIRST.test(language) ? nameAfterType(declared, isTyped) : nameBeforeType(declared, language)
  })
  return names.every((name) => name !== undefined) ? names.flat() : undefined
}
