import { parameterNames } from './parameters'
import { skeletonOf, splitList, topLevelOf, WORD } from './skeleton'

/** What can be told from a signature in any language, without parsing the file. */
export interface SignatureFacts {
  name: string
  /** The type that the signature itself names as its owner: a Go receiver or a C++ scope. */
  owner?: string
  /** Absent when there is no list, when it takes any name, or when a name in it is in doubt. */
  parameters?: string[]
  extends?: string[]
  static?: boolean
}

const pattern = (source: string, flags = ''): RegExp => new RegExp(source, `u${flags}`)

/** Only these stand before a keyword, which tells `final class A` from the prose "The class list". */
const MODIFIER = `(?:${[
  'export default declare abstract public private protected internal fileprivate static final sealed non-sealed open',
  'data inner enum annotation value partial readonly ref const unsafe typedef template indirect file fun expect actual',
  'companion async override virtual required lateinit local let var val auto my our mut extern inline constexpr',
  String.raw`pub(?:\([^()]*\))?`,
]
  .join(' ')
  .replaceAll(' ', '|')}) `
const MODIFIERS = `(?:${MODIFIER})*`
const PATH = `(?:${WORD}(?:::|[.:]))*[#~]?${WORD}`

const TYPE_KEYWORD = 'class|interface|struct|union|enum|trait|protocol|extension|actor|module|namespace|object|record'
const TYPE_HEAD = pattern(
  String.raw`^${MODIFIERS}(?:${TYPE_KEYWORD}|package|type|impl(?: .*? for)?|Class(?= \p{Lu})) (?!(?:class|struct|extends|implements)\b)(?:[A-Z]+_[A-Z_]+ (?=\p{Lu}))?(${PATH})`,
)
/** A class without a keyword, or without a name of its own. */
const OTHER_TYPE_HEAD = pattern(
  String.raw`^(?:export (default) class|${MODIFIERS}(${WORD})(?: = class\b(?: (?!extends\b)${WORD})?|(?= extends | implements |\()))`,
)
const SQL_HEAD = pattern(
  String.raw`^create (?:\w+ ){0,4}?(?:table|view|type|function|procedure|trigger|index) (?:if not exists )?([^\s(]+)`,
  'i',
)
const RECEIVER = pattern(String.raw`^func \((?:${WORD} )?\*?(${WORD})[^()]*\) `)
/** A name and the value that it is given, by `=` or as a property. */
const BINDING = pattern(`^${MODIFIERS}(${PATH})[?!]? ?(?:(?::(?!:).*?)?=(?![=>])|:(?!:)) ?`)
const FUNCTION_VALUE = pattern(
  String.raw`^(?:async ?)?(?:(?:function\*?|func|fun|fn|\[ *\]) ?(?:${WORD} ?)?(?=\()|(?=\( *\)(?:$|:| ?[=-]>)))`,
)
const KEYWORD_NAME = pattern(
  `^${MODIFIERS}(?:def|sub|fn|func|fun|function|const|let|var|val|procedure) (${PATH}(?:-${WORD})*[?!]?)`,
)
const FIELD = pattern(String.raw`^(?:${MODIFIER})+(?:\S+ )?(${WORD})(?:$| =)`)
const CALLED = pattern(
  String.raw`(?:^|[ *&])((?:${WORD}::)*operator ?(?:\(\)|[^\w\s(]+)|(?<=^def )[^\w\s]+|${PATH}(?:-${WORD})*[?!=]?|\[[\w.]+\]) ?$`,
)
/** Brackets after these words hold no parameters. */
const BEFORE_OTHER_BRACKETS = /(?:^|\b(?:pub|__attribute__|__declspec|decltype|alignas|operator) ?)$/

/** Most functions of the languages without types are no more than this. */
const PLAIN_FUNCTION =
  /^(?:(?:export )?(?:async )?(?:function|def) )?(?!operator\b|pub\b|decltype\b|alignas\b)([a-z]\w*)\(([\w, ]*)\)$/

/** Longer text is no signature that anybody reads; the bound keeps the patterns here quick. */
const MOST_LENGTH = 600

function parentsOf(afterName: string, language: string): string[] {
  const flat = topLevelOf(afterName)
  if (/^(?:\[ *\])? ?=/.test(flat)) return []
  const bases = language === 'py' ? /^(?:\[[^\]]*\])? ?\((.*)\):?$/.exec(afterName)?.[1] : undefined
  const head = flat.replace(/\b(?:where|permits)\b.*/, '')
  const clause = bases ?? /(?:\b(?:extends|implements)\b|^ < |:)(.*)/.exec(head)?.[1] ?? ''
  // After `extends`, brackets make a call whose result is the parent. Elsewhere they hold a constructor's arguments.
  const notParent = /\bextends\b/.test(head) ? /[=(]/ : /=/
  return splitList(clause.replace(/\b(?:extends|implements)\b|\+/g, ','))
    .filter((parent) => !notParent.test(topLevelOf(parent)))
    .map((parent) => parent.replace(/\b(?:public|private|protected|virtual)\b|\w*\\|[?']\w+/g, ''))
    .flatMap((parent) => /[\p{L}_$][\p{L}\p{N}_$.:]*/u.exec(parent)?.[0] ?? [])
}

function declareType(skeleton: string, language: string): SignatureFacts | undefined {
  const head = TYPE_HEAD.exec(skeleton) ?? OTHER_TYPE_HEAD.exec(skeleton)
  const name = head?.[1] ?? head?.[2]
  if (!head || !name) return undefined
  const parents = parentsOf(skeleton.slice(head[0].length), language)
  return { name, ...(parents.length > 0 && { extends: parents }) }
}

/** A name as it is written, and the offset of the bracket that opens its parameters. */
interface Named {
  path: string
  list?: number
}

function boundName(flat: string): Named | undefined {
  const bound = /[=:]/.test(flat) ? BINDING.exec(flat) : null
  if (!bound?.[1]) return undefined
  // In `const f = wrap(a, b)` the brackets hold arguments.
  const value = FUNCTION_VALUE.exec(flat.slice(bound[0].length))
  if (value) return { path: bound[1], list: bound[0].length + value[0].length }
  // "Note: slow" is prose, and `M:f(a)` is a method.
  return /^\p{Lu}\p{L}*: $|:$/u.test(bound[0]) ? undefined : { path: bound[1] }
}

function calledName(skeleton: string, flat: string, language: string): Named | undefined {
  const pairs = /\( *\)/g
  for (let pair = pairs.exec(flat); pair; pair = pairs.exec(flat)) {
    const { 0: brackets, index: list } = pair
    const head = flat.slice(0, list)
    // The return type may be a tuple in C#, or a macro's call in C.
    const mayBeType = (language === 'cs' && !/\w$/.test(head)) || /\b[A-Z][A-Z\d_]+$/.test(head)
    const isReturnType =
      mayBeType && /^\S* \**(?!throw\b|noexcept\b|__)\w+ ?\(/.test(flat.slice(list + brackets.length))
    if ((isReturnType && /^(?:c|cc|cpp|h|hpp|cs)$/.test(language)) || BEFORE_OTHER_BRACKETS.test(head)) continue
    if (/^export default (?:async ?)?(?:function ?\*? ?)?$/.test(head)) return { path: 'default', list }
    // A capitalised phrase with a remark in brackets is prose, unless something in it is spelt as only code is.
    if (/^\p{Lu}.* $/u.test(head) && !/[_*$]|::|\p{Ll}\p{Lu}/u.test(head)) return undefined
    const typeParameters = /(?<=\w)\[ *\]$/.exec(head)?.index
    const path = CALLED.exec(skeleton.slice(0, typeParameters ?? list).slice(-120))?.[1]
    // Only in Ruby do these marks belong to the name.
    return path ? { path: language === 'rb' ? path : path.replace(/(?<!operator)[?!]$/, ''), list } : undefined
  }
  return undefined
}

/** Reads a signature, or a header that stands for one. A header that is no code is its own name. */
export function declare(header: string, isType: boolean, language: string): SignatureFacts {
  const created = language === 'sql' ? SQL_HEAD.exec(header)?.[1] : undefined
  if (created) return { name: created.replace(/["`[\]]/g, '') }
  const plain = isType ? null : PLAIN_FUNCTION.exec(header)
  if (plain?.[1]) {
    const parameters = parameterNames(plain[2] ?? '', language, false)
    return parameters ? { name: plain[1], parameters } : { name: plain[1] }
  }
  const receiver = RECEIVER.exec(header)
  const skeleton = skeletonOf(header.slice(receiver?.[0].length ?? 0, MOST_LENGTH), language)
  const type = isType ? declareType(skeleton, language) : undefined
  if (type) return type

  const flat = topLevelOf(skeleton)
  const named = boundName(flat) ?? calledName(skeleton, flat, language)
  const written = named?.path ?? (KEYWORD_NAME.exec(flat) ?? FIELD.exec(flat))?.[1]
  if (!written) return { name: header }

  const own = written.replace(/^(?:module\.exports|exports|self|this)\.|\.prototype(?=\.)/g, '')
  const path = own.startsWith('[') ? [own] : own.split(/::|[.:]/)
  const owner = receiver?.[1] ?? path.at(-2)
  const declared: SignatureFacts = { name: path.at(-1) ?? written }
  if (owner) declared.owner = owner
  const head = flat.slice(0, named?.list)
  if (/\bstatic |\bclass (?:func|var) |^def self\./.test(head)) declared.static = true
  if (named?.list === undefined) return declared
  const list = skeleton.slice(named.list + 1, flat.indexOf(')', named.list))
  const parameters = parameterNames(list, language, /^[^#]\S* \S/.test(head))
  if (parameters) declared.parameters = parameters
  return declared
}

/** `struct A f()` opens a function that returns the type. */
const RETURNS_TYPE = /^ [* ]*(?!extends\b|implements\b|constructor\b)\w+\(/

/** The name of the type whose body a line of code opens, if it opens one. */
export function typeOpenedBy(line: string): string | undefined {
  const skeleton = skeletonOf(line.trim().slice(0, 200), '').replace(/^(?:@[\w.]+(?:\([^()]*\))? )+/, '')
  const head = TYPE_HEAD.exec(skeleton)
  if (head) return RETURNS_TYPE.test(skeleton.slice(head[0].length)) ? undefined : head[1]
  const unnamed = / class\b/.test(skeleton) ? OTHER_TYPE_HEAD.exec(skeleton) : undefined
  return unnamed?.[1] ?? unnamed?.[2]
}
