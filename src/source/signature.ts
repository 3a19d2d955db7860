import { firstWhere, lineEnd } from './lines'
import type { Span } from './scanner'

/** A signature longer than this is cut short. */
const MOST_LENGTH = 4000

const TOKEN = /\s+|[\p{L}\p{N}_$]+|=>|->|::|[\s\S]/uy
/** Languages whose declarations end with their line, unless a bracket is open. */
const LINE_BASED = /^(?:py|rb|lua|sh|bash|zsh|bat|cmd|yaml|yml|toml|ini|conf|properties|tas|sass)$/
const HAS_GENERICS = /^(?:[cm]?ts|tsx|java|kt|swift|cs|rs|cpp|hpp|cc|h|wgsl)$/
const HAS_DECORATORS = /^(?:[cm]?[jt]s|[jt]sx|py|java|kt|swift|wgsl)$/
const SCRIPT = /^[cm]?[jt]sx?$/
const TYPESCRIPT = /^[cm]?tsx?$/
const OPEN_ENDED =
  /^(?:[,=|&:.+]|->|=>|::|where|throws|extends|implements|export|default|async|static|public|private|protected)$/
const CONTINUES = /^(?:[,=|&:?.(]|->|=>|extends|implements|throws|where|permits|returns|RETURNS|RETURN)$/
/** After these, a brace opens a type or a pattern rather than a body. */
const BEFORE_TYPE = /^(?:[:|&,?]|=>|keyof|is|extends)$/
const BEFORE_PATTERN = /^(?:const|let|var)$/

/** A script's declaration of nothing but names, with its brace on the same line, needs no tokens. */
const PLAIN_HEAD = /^((?:\w+ )*(?:\w+\((?:\w+(?:, \w+)*)?\)|class \w+(?: extends \w+)?)) \{\n/

/** A bracket that was left open does not swallow the declarations that later tags ask for. */
const NEXT_SYMBOL = /-==\s*@(?:method|class)\b/

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }

interface Token {
  text: string
  /** Whitespace or a comment stands before it. */
  spaced: boolean
  /** The number of line ends before it. */
  newlines: number
  end: number
}

/** The tokens from an offset on. A string is one token, and comments count as whitespace. */
function tokenizer(text: string, spans: Span[], from: number, limit: number): () => Token | undefined {
  let at = from
  let index = firstWhere(spans, (span) => span.end > from)
  return () => {
    let spaced = false
    let newlines = 0
    while (at < limit) {
      const span = spans[index]
      const start = at
      const inSpan = span !== undefined && span.start <= at
      if (inSpan) {
        at = span.end
        index++
      } else {
        TOKEN.lastIndex = at
        TOKEN.test(text)
        at = Math.min(TOKEN.lastIndex, span?.start ?? limit)
      }
      const token = text.slice(start, Math.min(at, limit))
      if (inSpan ? span.kind === 'string' : token.trim()) return { text: token, spaced, newlines, end: at }
      if (inSpan && NEXT_SYMBOL.test(token.slice(0, 40))) at = limit
      spaced = true
      if (!inSpan) for (const character of token) if (character === '\n') newlines++
    }
    return undefined
  }
}

function readTokens(text: string, spans: Span[], from: number, limit: number, language: string): Token[] {
  const next = tokenizer(text, spans, from, limit)
  let token = next()
  const advance = (): Token | undefined => {
    const current = token
    token = next()
    return current
  }
  const skipBrackets = (): void => {
    for (let depth = 0; token; ) {
      const { text: mark } = advance() as Token
      if ('([{'.includes(mark)) depth++
      else if (')]}'.includes(mark) && --depth <= 0) return
    }
  }
  const peek = (): string => (token ? text.slice(token.end, token.end + 10) : '')
  /** Passes over `@name.space(…)`, Rust's and PHP's `#[…]` and C#'s `[…]`. */
  const skipDecorator = (first: boolean): boolean => {
    const mark = token?.text
    if (mark === '@' && HAS_DECORATORS.test(language) && /^(?!interface\b)[\p{L}_$]/u.test(peek())) {
      do {
        advance()
        advance()
      } while (token && !token.spaced && /^[.:]$/.test(token.text))
      if (token?.text === '(' && !token.spaced) skipBrackets()
      return true
    }
    const bracketed = mark === '#' ? /^(?:rs|php)$/.test(language) && peek().startsWith('[') : false
    if (!bracketed && !(first && mark === '[' && /^(?:cs|c|cc|cpp|h|hpp)$/.test(language))) return false
    skipBrackets()
    return true
  }

  const tokens: Token[] = []
  const open: string[] = []
  const isPython = language === 'py'
  let assigned = false
  let typed = false
  let isFunction = false
  let inCall = false
  let isProperty = false
  let arrow: number | undefined
  while (token) {
    const previous = tokens.at(-1)?.text ?? ''
    const { spaced } = token
    if ((!isPython || tokens.length === 0) && skipDecorator(tokens.length === 0)) {
      if (token) token = { ...token, spaced, newlines: 0 }
      continue
    }
    const mark = token.text
    if (open.length === 0 && tokens.length > 0) {
      const goesOn = LINE_BASED.test(language)
        ? previous === '\\'
        : token.newlines < 2 &&
          (OPEN_ENDED.test(previous) ||
            (previous === '?' && SCRIPT.test(language)) ||
            CONTINUES.test(mark) ||
            isHeadOnly(tokens, language))
      if (token.newlines > 0 && !goesOn) break
      if (mark === ';' || ')]}'.includes(mark)) break
      if (startsBody(token, tokens, language)) break
      // `f: (a) => b` is a function in an object when a comma or a body follows, and a type otherwise.
      if (isProperty && (mark === ',' || (mark === '{' && previous === '=>'))) return tokens.slice(0, arrow)
      // In a type that stands before `=`, or in a function's return type, an arrow belongs to the type.
      if (mark === '=>' && language !== 'rb' && (assigned ? !isTypeAlias(tokens) : !typed)) break
      if (mark === '=>') arrow ??= tokens.length
      if (mark === '=') assigned = true
      if (mark === ':' && tokens.length === 1) isProperty = SCRIPT.test(language)
      if (mark === ':') typed = TYPESCRIPT.test(language)
      if (mark === '(')
        inCall = assigned && /^(?!async$)[\p{L}_$>]/u.test(previous) && !isFunction && !isGenericArrow(tokens)
      if (mark === 'function') isFunction = true
    }
    if (inCall && open.length > 0 && mark === '{') {
      // An object or a callback that is handed to a call is the declaration's body.
      const closers = open.reverse().map((bracket) => CLOSERS[bracket])
      return [...tokens, { ...token, text: `…${closers.join('')}` }]
    }
    const isAngle = mark === '<' && HAS_GENERICS.test(language) && previous !== 'operator' && !/^[ =<]/.test(peek())
    if ('([{'.includes(mark) || (isAngle && previous !== '<')) open.push(mark)
    else if (')]}'.includes(mark)) while (open.pop() === '<');
    else if (mark === '>' && open.at(-1) === '<') open.pop()
    tokens.push(advance() as Token)
  }
  return tokens
}

/** Whether a token outside all brackets is the first of the declaration's body. */
function startsBody(token: Token, tokens: Token[], language: string): boolean {
  const previous = tokens.at(-1)?.text ?? ''
  const has = (keyword: RegExp): boolean => tokens.some(({ text }) => keyword.test(text))
  if (token.text === '{') {
    if (SCRIPT.test(language) && BEFORE_PATTERN.test(previous)) return false
    return !(TYPESCRIPT.test(language) && BEFORE_TYPE.test(previous)) && !isGoType(previous, token, language)
  }
  switch (language) {
    case 'py':
      return token.text === ':' && /^(?:def|class|async)$/.test(tokens[0]?.text ?? '')
    case 'kt':
      return token.text === '=' && has(/^fun$/)
    case 'rb':
      return token.text === '=' && previous === ')'
    case 'lua':
      return previous === ')' && has(/^function$/)
    case 'sql':
      return /^(?:as|is|begin|language)$/i.test(token.text)
    case 'cpp':
    case 'cc':
    case 'h':
    case 'hpp':
    case 'cs':
      // A constructor's initialisers.
      return token.text === ':' && /^(?:\)|noexcept)$/.test(previous) && !has(/^(?:class|record|struct)$/)
    default:
      return false
  }
}

/** C puts a template's head or a return type on a line of its own. */
function isHeadOnly(tokens: Token[], language: string): boolean {
  if (!/^(?:c|cpp|cc|h|hpp|java|cs)$/.test(language) || tokens[0]?.text === '#') return false
  return tokens.length < 50 && tokens.every(({ text }) => text !== '(')
}

function isTypeAlias(tokens: Token[]): boolean {
  return /^(?:export |declare )*type [^=]/.test(join(tokens.slice(0, 4)))
}

function isGenericArrow(tokens: Token[]): boolean {
  return /= ?(?:async ?)?</.test(join(tokens))
}

function isGoType(previous: string, token: Token, language: string): boolean {
  return language === 'go' && !token.spaced && (previous === 'interface' || previous === 'struct')
}

/** Joins tokens on one line: no space just inside a bracket, and no comma before a closing one. */
function join(tokens: Token[]): string {
  let line = ''
  for (const [at, token] of tokens.entries()) {
    // A backslash at the end of a line only continues it.
    if (token.text === '\\' && tokens[at + 1]?.newlines !== 0) continue
    const closes = /^[)\]]$/.test(token.text) || (token.text === '>' && token.newlines > 0)
    // In `a=(1,)` the comma makes the tuple.
    const isTuple = token.text === ')' && !token.spaced && /[=,([] ?\([^(),]*,$/.test(line.slice(-80))
    if ((closes || token.text === '}') && line.endsWith(',') && !isTuple) line = line.slice(0, -1)
    const opened = /[([]$/.test(line) || (line.endsWith('<') && token.newlines > 0)
    line += (token.spaced && line && !closes && !opened ? ' ' : '') + token.text.replace(/\s*\n\s*/g, ' ')
  }
  return line.replace(/ ?[=,]$/, '')
}

/** The declaration that starts at an offset, on one line, without decorators, comments and body. */
export function readSignature(text: string, spans: Span[], from: number, end: number, language: string): string {
  const limit = Math.min(end, from + MOST_LENGTH)
  const plain = PLAIN_HEAD.exec(text.slice(from, Math.min(limit, from + 200)))?.[1]
  if (plain && SCRIPT.test(language)) return plain
  const tokens = readTokens(text, spans, from, limit, language)
  // Brackets that never close in reach belong to a value, such as a call that takes a long callback.
  const cut = limit < end && (tokens.at(-1)?.end ?? 0) >= limit - 1
  const firstLineEnd = cut ? from + lineEnd(text.slice(from, limit), 0) : limit
  return cut ? `${join(tokens.filter((token) => token.end <= firstLineEnd))} …` : join(tokens)
}
