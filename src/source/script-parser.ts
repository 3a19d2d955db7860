import { createRequire } from 'node:module'
import type { ParseResult } from 'oxc-parser'

const require = createRequire(import.meta.url)

/** The parser recurses in native code, where running out of stack ends the process. Real code stays far below this. */
export const MOST_SCRIPT_NESTING = 1000

function nestsTooDeeply(text: string): boolean {
  let depth = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === 0x28 || code === 0x5b || code === 0x7b) {
      if (++depth > MOST_SCRIPT_NESTING) return true
    } else if (depth > 0 && (code === 0x29 || code === 0x5d || code === 0x7d)) depth--
  }
  return false
}

/** Parses JavaScript or TypeScript. The parser loads on first use. Code that nests too deeply gives nothing. */
export function parseScript(text: string, language: string): ParseResult | undefined {
  if (nestsTooDeeply(text)) return undefined
  const { parseSync } = require('oxc-parser') as typeof import('oxc-parser')
  // Plain `.js` files often hold JSX, and no valid JavaScript reads differently with it allowed.
  const lang = language === 'tsx' || language === 'dts' ? language : language.endsWith('ts') ? 'ts' : 'jsx'
  return parseSync(`file.${lang}`, text, { lang, sourceType: 'unambiguous', preserveParens: false })
}
