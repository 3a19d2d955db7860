// How an example states its results, as in `add(1, 2) // => 3`. The site styles these comments, and Vitest checks them.
import type { CodeBlock } from '../model/document'

export const isScriptLanguage = (language = ''): boolean =>
  /^(?:[cm]?[jt]s|[jt]sx|javascript|typescript)$/.test(language)

/** Takes `test`, `no-run` and `live` out of the words after a fence or a `@codeblock`. */
export function splitFlags(info: string): Pick<CodeBlock, 'run' | 'live'> & { rest: string } {
  const words = info.trim().split(/[\s,]+/, 20)
  const others = words.filter((word) => !/^(?:test|no-run|live)$/.test(word))
  const run = words.includes('no-run') ? false : words.includes('test') || undefined
  return {
    rest: others.length < words.length ? others.join(' ') : info,
    ...(run !== undefined && { run }),
    ...(words.includes('live') && { live: true }),
  }
}

/** The start of a comment that states something. Each group tells one kind from the others. */
export const MARKER =
  /^\s*(?:(?:[=-]>|→)\s*)?(?:(?:(?:this )?will )?(?<throws>throws?\b:?)|(?<logs>(?:logs|prints|outputs?)\b:?)|(?:returns?|result|return value)\b(?::|(?= (?!will )))|(?<name>[\w$]+) will be\b:?)\s*|^\s*(?:[=-]>|→)\s*/i

const VALUE_START = /^(?:[[{'"`/]|[-+]?\.?\d|(?:true|false|null|undefined|NaN|-?Infinity)\b|new [A-Z])/
const TOKEN = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[\s\S])*`|\/\/.*|[[\]{}()]/g

/** How many brackets some code leaves open. */
export function openBrackets(code: string): number {
  let depth = 0
  for (const token of code.match(TOKEN) ?? []) depth += '[{('.includes(token) ? 1 : ']})'.includes(token) ? -1 : 0
  return depth
}

/** Whether the text of a line comment starts a result, as far as that shows without a parser. */
export function looksStated(comment: string): boolean {
  const marker = MARKER.exec(comment)
  const rest = comment.slice(marker?.[0].length)
  return marker !== null && (marker.groups?.throws ? /^(?:an? )?\w*Error\b|^$/.test(rest) : VALUE_START.test(rest))
}
