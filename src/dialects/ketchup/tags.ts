/** A line of Ketchup text, with its place in the source. */
export interface SourceLine {
  text: string
  line: number
  column: number
  /**
   * Absent for text that the author wrote as Ketchup. `code` and `signature` were taken from the program, and are never
   * tags. `implied` is an end tag that the author left out. `reported` is a tag that already has a warning.
   */
  origin?: 'code' | 'signature' | 'implied' | 'reported'
  /** On a `@method` line: the type in whose body the method stands. */
  owner?: string
}

/** How a tag takes its text. */
export type TagKind = 'header' | 'setting' | 'text' | 'verbatim' | 'end' | 'empty'

const KINDS: [TagKind, string][] = [
  ['header', 'class method h1 h2 h3 h4 m1 m2 m3 m4'],
  ['setting', 'page file outdir'],
  ['text', 'byline imports deflist params attributes constants exceptions return note table image'],
  ['verbatim', 'codeblock literal'],
  ['end', 'endcodeblock endliteral'],
  ['empty', 'br hr'],
]

export const TAGS: ReadonlyMap<string, TagKind> = new Map(
  KINDS.flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind] as const)),
)

const SPELLINGS = new Map([
  ['returns', 'return'],
  ['codeblockend', 'endcodeblock'],
  ['literalend', 'endliteral'],
])

export interface Tag {
  name: string
  kind: TagKind
  /** The text after the tag on its own line. */
  rest: string
}

const BARE_TAGS = new Map([...TAGS].map(([name, kind]): [string, Tag] => [`@${name}`, { name, kind, rest: '' }]))

export function tagIn(text: string): Tag | undefined {
  if (text.charCodeAt(0) > 0x40 && text.charCodeAt(0) < 0x7f) return undefined
  const bare = BARE_TAGS.get(text)
  if (bare || !text) return bare
  const match = /^\s*@([a-z]+\d?)(?!\S)/.exec(text)
  const name = SPELLINGS.get(match?.[1] ?? '') ?? match?.[1] ?? ''
  const kind = TAGS.get(name)
  return match && kind ? { name, kind, rest: text.slice(match[0].length).trim() } : undefined
}

export function tagOf(line: SourceLine): Tag | undefined {
  return line.origin === 'code' || line.origin === 'signature' ? undefined : tagIn(line.text)
}

/** The part of a line from an offset on, without its padding. */
export function lineFrom(line: SourceLine, offset: number, end?: number): SourceLine {
  const text = line.text.slice(offset, end)
  const column = line.column + offset + text.length - text.trimStart().length
  return { text: text.trim(), line: line.line, column, origin: line.origin, owner: line.owner }
}

export const LIST_MARK = /^(-{1,4}|\*{1,4}|#{1,4})[ \t]+/

/** After one of these, a slash and a hyphen belong to a word, a path or a plus-minus sign. */
export const NOT_BEFORE_CODELINE = String.raw`[\p{L}\p{N}/.:~+-]`

/** Where codelines open and close, and what is escaped. A codeline opens where a word can start. */
export const CODELINE_MARKS = String.raw`\\[!-/:-@[-\x60{-~]|(?<!${NOT_BEFORE_CODELINE})/-|-/`

/** The lines of a text that is Ketchup from top to bottom. */
export function linesOf(text: string): SourceLine[] {
  return text.split('\n').map((line, index) => ({ text: line.trimEnd(), line: index + 1, column: 1 }))
}
