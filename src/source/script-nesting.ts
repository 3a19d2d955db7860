import { scan } from './scanner'
import { javascript } from './syntax/c-family'

/** The parser recurses in native code, where running out of stack ends the process. Real code stays far below this. */
export const MOST_SCRIPT_NESTING = 1000

/** The stack holds this many levels with room to spare. */
const SAFE_LEVELS = 1500

/** A level takes a bracket, or at least four other characters. */
function isSurelyShallow(text: string): boolean {
  let levels = text.length / 4
  for (const bracket of '([{')
    for (let at = text.indexOf(bracket); at >= 0 && levels < SAFE_LEVELS; at = text.indexOf(bracket, at + 1)) levels++
  return levels < SAFE_LEVELS
}

const TOKEN = /[\w$]+|[!=]==?|[<>]=|=>|<\/|\/>|\S/g
const CONTROL = /^(?:if|for|while|with)$/
/** What makes the rest of a statement its own child. It takes about half the stack of a bracket. */
const NESTS = /^(?:[=?:]|=>|if|for|while|with|do|yield|new|extends)$/
/** Any other operator or prefix adds a thin level to the tree. */
const LINKS = /^(?:[^\w$]+|typeof|void|delete|await|keyof|readonly|in|instanceof|as|satisfies)$/

interface Level {
  /** The depth at which the bracket's content starts. */
  base: number
  /** The depth of the statement so far, and of the type arguments and elements that are open in it. */
  chain: number
  angles: number
  isControl: boolean
}

/** Code with each string and regular expression as one character. The holes of a template stay as brackets. */
function bareCode(text: string): string {
  let code = ''
  let at = 0
  for (const { kind, start, end } of scan(text, javascript).spans) {
    const inTemplate =
      kind === 'string' ? `${text[start] === '}' ? '}' : ''}0${text.startsWith('${', end - 2) ? '{' : ''}` : ' '
    code += text.slice(at, start) + inTemplate
    at = end
  }
  return code + text.slice(at)
}

/** Estimates from the tokens how deep the syntax tree is: brackets, and chains such as `a = b = c` and `else if`. */
export function nestsTooDeeply(text: string): boolean {
  if (isSurelyShallow(text)) return false
  const outer: Level[] = []
  let level: Level = { base: 0, chain: 0, angles: 0, isControl: false }
  let previous = ''
  /** The token before could end a statement, so a word now starts the next. */
  let mayEnd = false
  for (const token of bareCode(text).match(TOKEN) ?? []) {
    const isWord = /^[\w$]/.test(token)
    if (
      (previous === ';' && token !== 'else') ||
      (mayEnd && isWord && !/^(?:else|in|instanceof|as|satisfies|extends)$/.test(token))
    ) {
      level.chain = 0
      if (previous === ';' || /^(?:const|let|var|export|declare|function|type|interface|class)$/.test(token))
        level.angles = 0
    }
    mayEnd = isWord && !NESTS.test(token) && !LINKS.test(token) && token !== 'else' && token !== 'async'
    if ('([{'.includes(token)) {
      outer.push(level)
      level.chain += 1 / 16
      level = {
        base: level.base + level.chain + level.angles + 15 / 16,
        chain: 0,
        angles: 0,
        isControl: CONTROL.test(previous),
      }
    } else if (')]}'.includes(token)) {
      mayEnd = !level.isControl
      level = outer.pop() ?? level
    } else if (token === ',') level.chain = 0
    else if (token === '<') level.angles += 1 / 2
    // `>` ends type arguments but only the start of an element, and an element is the thinner level.
    else if (token === '>') level.angles = Math.max(0, level.angles - 7 / 16)
    else if (token === '</' || token === '/>')
      Object.assign(level, { chain: 0, angles: Math.max(0, level.angles - (token === '/>' ? 1 / 2 : 0)) })
    else if (NESTS.test(token)) level.chain += 1 / 2
    else if (LINKS.test(token)) level.chain += 1 / 16
    if (level.base + level.chain + level.angles > MOST_SCRIPT_NESTING) return true
    previous = token
  }
  return false
}
