import type { ParseResult } from 'oxc-parser'
import { oxcParser } from './oxc'
import { nestsTooDeeply } from './script-nesting'

function parseAnew(text: string, language: string): ParseResult | undefined {
  if (nestsTooDeeply(text)) return undefined
  const parseSync = oxcParser()
  // Plain `.js` files often hold JSX, and no valid JavaScript reads differently with it allowed.
  const lang = language === 'tsx' || language === 'dts' ? language : language.endsWith('ts') ? 'ts' : 'jsx'
  const parse = (rawTransfer: boolean): ParseResult =>
    parseSync(`file.${lang}`, text, { lang, sourceType: 'unambiguous', preserveParens: false, rawTransfer })
  try {
    return parse(true)
  } catch {
    // Reading the tree from the parser's memory needs a 64-bit system, gigabytes of address space, and a stack as
    // deep as the tree. JSON needs none of them, and takes four times as long.
    return parse(false)
  }
}

let last: { text: string; language: string; result: ParseResult | undefined } | undefined

/**
 * Parses JavaScript or TypeScript. The parser loads on first use, and code that nests too deeply gives nothing. The
 * dialects and the graph read a file one after another, so the last tree is kept for them to share. Do not change it.
 */
export function parseScript(text: string, language: string): ParseResult | undefined {
  if (last?.text !== text || last.language !== language) last = { text, language, result: parseAnew(text, language) }
  return last.result
}
