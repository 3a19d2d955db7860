/** What can be told from a signature in any language, without parsing the file. */
export interface Declared {
  name: string
  /** The type that the signature itself names as its owner: a Go receiver or a C++ scope. */
  owner?: string
  /** Absent when there is no list, or when it takes any name. */
  parameters?: string[]
  extends?: string[]
  static?: boolean
}

const WORD = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`
const WORDS = new RegExp(WORD, 'gu')
const TYPE_HEAD = new RegExp(
  String.raw`\b(?:class|interface|struct|enum|trait|protocol|module|namespace|object|record|package|type|table|view)\s+(?!(?:class|struct|extends|implements)\b)(?:if not exists\s+)?(${WORD}(?:::${WORD})*)`,
  'iu',
)
const BINDING = new RegExp(
  String.raw`^(?:[a-z]+ )*?(?:(?:const|let|var|val|local) )?((?:${WORD}\.)*#?${WORD})\??\s*(?::[^=(][^=]*|:(?= ?(?:async|function|\()))?(?:=(?!=)|(?<=:))`,
  'u',
)
const CALLED = new RegExp(String.raw`((?:${WORD}(?:::|[.:]))*[#~]?${WORD}(?:-${WORD})*[?!]?)\s*$`, 'u')
const RECEIVER = new RegExp(String.raw`^func \((?:${WORD} )?\*?(${WORD})[^()]*\) `, 'u')
const KEYWORD_NAME = new RegExp(
  String.raw`\b(?:def|sub|fn|func|fun|function|const|let|var|val|procedure) (?:self\.)?(${WORD}[?!]?)`,
  'u',
)

/** Splits at the commas that are outside brackets and strings. Stops at a bracket that closes the list. */
export function splitList(text: string): string[] {
  const members: string[] = []
  let depth = 0
  let start = 0
  let end = text.length
  for (const { 0: mark, index } of text.matchAll(/"[^"]{0,200}"|'[^']{0,200}'|[=-]>|<(?![ =<])|(?<! )>|[()[\]{},]/g)) {
    if (mark.length > 1) continue
    if ('([{<'.includes(mark)) depth++
    else if (mark !== ',') {
      if (depth > 0) depth--
      else if (mark !== '>') {
        end = index
        break
      }
    } else if (depth === 0) {
      members.push(text.slice(start, index))
      start = index + 1
    }
  }
  return [...members, text.slice(start, end)].map((member) => member.trim()).filter(Boolean)
}

/** Blanks `<…>` that follow a name, so that brackets in type arguments are not taken for the parameter list. */
function withoutGenerics(signature: string): string {
  if (!signature.includes('<')) return signature
  let depth = 0
  return signature.replace(/[=-]>|<(?![ =<(])|[\s\S]/g, (mark, index: number) => {
    if (mark === '<' && !/[ =<(]/.test(signature.charAt(index + 1))) depth++
    else if (depth === 0) return mark
    else if (mark === '>') depth--
    return ' '.repeat(mark.length)
  })
}

/** The name of each parameter. With a type in front (`int n`) it is the last word; in Go it is the first. */
function parameterNames(list: string, language: string): string[] | undefined {
  const names: string[] = []
  for (const parameter of splitList(list)) {
    if (/^(?:\*\*|\.\.\.$|\.{0,3}[{[])/.test(parameter) && language !== 'cs') return undefined
    const words =
      withoutGenerics(parameter)
        .split(/=|(?<!:):(?!:)/)[0]
        ?.match(WORDS) ?? []
    const chosen = language === 'go' ? words.slice(0, 1) : language === 'swift' ? words : words.slice(-1)
    names.push(...chosen)
  }
  return names
}

function parentsOf(afterName: string): string[] {
  const rest = withoutGenerics(afterName.replace(/^ < /, ' : ')).trim()
  const bases = /^(?:\[[^\]]*\])?\((.*)\)\s*:?$/.exec(rest)?.[1]
  const clause = bases ?? /(?:\b(?:extends|implements)\b|(?:^|\)\s*):)(.*)/.exec(rest)?.[1] ?? ''
  return splitList(clause.replace(/\bwhere\b.*/, '').replace(/\b(?:extends|implements)\b/g, ','))
    .filter((parent) => !parent.includes('='))
    .flatMap(
      (parent) =>
        /[\p{L}_$][\p{L}\p{N}_$.:]*/u.exec(parent.replace(/\b(?:public|private|protected|virtual)\b/g, ''))?.[0] ?? [],
    )
}

function declareType(signature: string): Declared | undefined {
  const head = TYPE_HEAD.exec(signature)
  const bare = head ? undefined : new RegExp(String.raw`(${WORD})\s+(?=extends\b|implements\b)`, 'u').exec(signature)
  const match = head ?? bare
  if (!match?.[1]) return undefined
  const parents = parentsOf(signature.slice(match.index + match[0].length))
  return { name: match[1], ...(parents.length > 0 && { extends: parents }) }
}

/** Longer text is no signature that anybody reads; the bound keeps the patterns here quick. */
const MOST_LENGTH = 600

/** Reads a signature, or a header that stands for one. A header that is no code is its own name. */
export function declare(header: string, isType: boolean, language: string): Declared {
  const receiver = RECEIVER.exec(header)
  const signature = header.slice(receiver?.[0].length ?? 0, MOST_LENGTH)
  const type = isType ? declareType(signature) : undefined
  if (type) return type

  const plain = withoutGenerics(signature)
  const bound = BINDING.exec(plain)
  const open = plain.indexOf('(', bound?.[0].length ?? 0)
  const head =
    open < 0
      ? ''
      : plain
          .slice(0, open)
          .replace(/\[.*\]$/, '')
          .trimEnd()
  const found = bound?.[1] ?? CALLED.exec(head.slice(-120))?.[1] ?? KEYWORD_NAME.exec(plain)?.[1]
  const written = found === 'function' && /\bdefault\b/.test(head) ? 'default' : found
  if (!written) return { name: header }

  const path = written.replace(/^(?:module\.exports|exports|self|this)\.|\.prototype(?=\.)/g, '').split(/::|[.:]/)
  const owner = receiver?.[1] ?? path.at(-2)
  const declared: Declared = { name: path.at(-1) ?? written }
  if (owner) declared.owner = owner
  if (/\bstatic\b/.test(bound?.[0] ?? head)) declared.static = true
  // In `const f = wrap(a, b)` the brackets hold arguments.
  const isList = open >= 0 && (!bound || /^\s*(?:async\s*)?(?:function\b.*)?$/.test(plain.slice(bound[0].length, open)))
  const parameters =
    isList && header.length <= MOST_LENGTH ? parameterNames(signature.slice(open + 1), language) : undefined
  if (parameters) declared.parameters = parameters
  return declared
}

const OPENS_TYPE = new RegExp(
  String.raw`^(?:[\w()]+ )*?(?:impl(?: .*? for)?|extension|class|interface|struct|enum|trait|protocol|module|namespace|object|record) +(?!class\b|extends\b)(${WORD})(?! *=)`,
  'u',
)

/** The name of the type whose body a line of code opens, if it opens one. */
export function typeOpenedBy(line: string): string | undefined {
  return OPENS_TYPE.exec(withoutGenerics(line.trim().slice(0, 200)))?.[1]
}
